from ordering.models.journal import JournalEntry


def make(restaurant):
    """The entry of the closing that `closings` has made: it has no channel, so everyone sees it."""
    return {"journal_entry": JournalEntry.objects.filter(order=None).earliest("sequence").pk}
