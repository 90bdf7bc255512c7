def make(restaurant):
    return {"report_format": "csv"}
