from django.urls import path

from ordering.staff import orders, queues

app_name = "staff"

urlpatterns = [
    # One screen under two names: what it lists comes from the role.
    path("counter/orders", queues.screen, name="counter"),
    path("drive/orders", queues.screen, name="drive"),
    path("till/queues", queues.poll, name="queues"),
    path("till/find", orders.find, name="find"),
    path("till/orders/<str:number>", orders.show, name="order"),
    path("till/orders/<str:number>/pay", orders.pay, name="pay"),
    path("till/orders/<str:number>/ready", orders.mark_ready, name="ready"),
    path("till/orders/<str:number>/hand-over", orders.hand_over, name="hand_over"),
    path("till/orders/<str:number>/cancel", orders.cancel, name="cancel"),
]
