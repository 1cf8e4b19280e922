"""What the best propeller, waterjet or ship would be."""
