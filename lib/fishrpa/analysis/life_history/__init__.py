"""What the vital rates imply: structure, growth and the elasticities of both."""
