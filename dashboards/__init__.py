"""The dashboard: Panel pages over the package's models and charts. It holds no physics."""
