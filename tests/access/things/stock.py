from stock.models import Place


def make(restaurant):
    return {"place": Place.objects.create(name="Cave").pk}
