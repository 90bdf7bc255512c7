"""What every page of the back-office stands on. The pages themselves are in each app's `admin`."""
