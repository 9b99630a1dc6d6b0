graphql`
  query NetworkQuery {
    source(domain: "a.example") { id trust { score } }
    sourceNetwork(domain: "a.example") {
      members { key trust source { id trust { score } } }
      edges { start end }
    }
  }
`;
