app_name = "drawer"

urlpatterns = []
