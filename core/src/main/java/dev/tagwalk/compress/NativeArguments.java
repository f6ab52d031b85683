package dev.tagwalk.compress;

import java.lang.foreign.MemorySegment;

/** Hands arrays to native code without making a segment, which is an allocation, for each call. */
final class NativeArguments {
    private byte[] input = new byte[0];
    private MemorySegment inputSegment = MemorySegment.ofArray(input);
    private byte[] output = input;
    private MemorySegment outputSegment = inputSegment;

    /** Copies the input, whose array and offset differ from call to call. The copy is cheap compared with inflating. */
    MemorySegment input(byte[] bytes, int offset, int length) {
        if (input.length < length) {
            input = new byte[length + length / 2];
            inputSegment = MemorySegment.ofArray(input);
        }
        System.arraycopy(bytes, offset, input, 0, length);
        return inputSegment;
    }

    @SuppressWarnings("ReferenceEquality") // The segment is good for that very array.
    MemorySegment output(byte[] bytes) {
        if (bytes != output) {
            outputSegment = MemorySegment.ofArray(bytes);
            output = bytes;
        }
        return outputSegment;
    }
}
