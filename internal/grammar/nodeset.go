package grammar

// Alternative is one of a symbol's alternatives, by its number as the user wrote it.
type Alternative struct {
	Symbol Symbol
	Alt    int
}

// NodeSet is the nodes of a tree that some names stand for.
type NodeSet struct {
	// Symbols holds those that count whatever alternative they take. It is never nil.
	Symbols      SymbolSet
	Alternatives map[Alternative]bool
}

// Has reports whether the set holds the nodes of a symbol that take an alternative.
func (s *NodeSet) Has(symbol Symbol, alt int) bool {
	return s.Symbols.Has(symbol) || s.Alternatives[Alternative{symbol, alt}]
}
