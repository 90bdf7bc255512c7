def make(restaurant):
    return {"journal_entry": 1}  # the first of the sales that `Things` makes
