"""What a problem is: frozen records with no behaviour beyond their own data."""
