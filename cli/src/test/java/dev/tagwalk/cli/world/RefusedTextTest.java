package dev.tagwalk.cli.world;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.stream.NbtCursor;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UTFDataFormatException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RefusedTextTest {
    private static final String[] PIECES = {
        "41",
        "00",
        "c080",
        "c3a9",
        "e282ac",
        "eda0bc",
        "f09f8fb9",
        "80",
        "c3",
        "e282",
        "f09f8f",
        "f4908080",
        "f0808080",
        "ff"
    };

    private static boolean isReadByTheJdk(byte[] nbt) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(nbt, 4, nbt.length - 4));
        try {
            in.readUTF();
            in.readUTF();
            assertEquals(0, in.read());
            assertEquals(-1, in.read());
            return true;
        } catch (UTFDataFormatException _) {
            return false;
        }
    }

    @Test
    void exactlyWhatReadUtfRefusesIsFoundAndRewritten() throws IOException {
        Random random = new Random(3);
        int refused = 0;
        for (int round = 0; round < 3000; round++) {
            StringBuilder hex = new StringBuilder();
            for (int i = random.nextInt(4); i > 0; i--) {
                hex.append(PIECES[random.nextInt(PIECES.length)]);
            }
            byte[] text = HexFormat.of().parseHex(hex);
            ByteBuffer document = ByteBuffer.allocate(9 + text.length).putInt(0x0A000008);
            document.position(round % 2 == 0 ? 4 : 6)
                    .putShort((short) text.length)
                    .put(text);
            byte[] nbt = document.array();

            RefusedText found = RefusedText.find(nbt, nbt.length);
            assertEquals(isReadByTheJdk(nbt), found == null, hex::toString);
            if (found != null) {
                refused++;
                assertEquals(false, RefusedText.isPlain(new NbtCursor().wrap(nbt)), hex::toString);
                byte[] rewritten = found.rewritten();
                assertTrue(isReadByTheJdk(rewritten), hex::toString);
                assertNull(RefusedText.find(rewritten, rewritten.length));
            }
        }
        assertTrue(refused > 1000 && refused < 2500, refused + " refused");
    }
}
