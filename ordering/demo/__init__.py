"""A made-up restaurant to try Wakdo on, kept in `fixtures/demo`."""
