app_name = "terminals"

urlpatterns = []
