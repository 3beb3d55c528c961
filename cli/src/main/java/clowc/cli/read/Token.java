package clowc.cli.read;

/** An entry as it is written, without its quotes and blanks. */
record Token(String text, Place place) {}
