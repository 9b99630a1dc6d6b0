"""The Neo4j server that Newsweave runs itself when it is given no other."""
