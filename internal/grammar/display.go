package grammar

// Display says how trees show the nodes of a symbol. The zero Display shows them as they are.
type Display struct {
	// Priority counts for each node, and the tree with the greatest sum is preferred.
	Priority int
	// IsInlined puts the children of a node in its place, and YieldsToOnlyChild does so if it shows just one.
	IsInlined, YieldsToOnlyChild bool
	// IsFiltered leaves out a token, except under a symbol that KeepsTokens.
	IsFiltered, KeepsTokens bool
	// IsAlias marks a symbol that is a whole alternative of another, and takes the place of that one's node.
	IsAlias bool
}

// HasDisplays reports whether any symbol has a Display.
func (g *Grammar) HasDisplays() bool { return g.hasDisplays }

func hasDisplay(d Definition) bool { return d.Display != Display{} }
