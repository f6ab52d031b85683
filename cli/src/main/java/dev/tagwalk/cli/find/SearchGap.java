package dev.tagwalk.cli.find;

/** Why some of what a chunk or a player stores cannot be compared with the queries. */
enum SearchGap {
    NUMBERED_BLOCKS("from before 1.13 could not be searched by name; add the block's numeric id, as in --block 54"),
    NAMED_BLOCKS("from 1.13 or later could not be searched by numeric id; add the block's name, as in --block chest"),
    OMITTED_PROPERTIES("could not be searched in full: the block is stored there without a property that you gave, as"
            + " some versions store defaults; leave the property out to see those blocks"),
    NUMBERED_ITEMS(
            "with items from before 1.8 could not be searched by name; add the item's numeric id, as in --item 264"),
    NAMED_ITEMS(
            "with items from 1.8 or later could not be searched by numeric id; add the item's name, as in --item diamond");

    /** The words that follow a count, such as "3 chunks". */
    final String explanation;

    SearchGap(String explanation) {
        this.explanation = explanation;
    }
}
