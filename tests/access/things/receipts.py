from ordering.models.printing import Printer, PrintJob
from rbac.actors import SYSTEM
from tests.restaurant import line, pay, place


def make(restaurant):
    printer = Printer.objects.create(name="Counter", host="127.0.0.1")
    order = pay(place(line(restaurant.cola), by=SYSTEM, source="counter"))
    job = PrintJob.objects.create(
        printer=printer, printer_name=printer.name, document="receipt", order_id=order.order_id
    )
    return {"printer": printer.pk, "print_job": job.pk}
