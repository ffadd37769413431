"""What has been measured of numbers and trend, and the status that it points to."""
