"""Root resolvers and loaders: they call workflows and graph reads."""
