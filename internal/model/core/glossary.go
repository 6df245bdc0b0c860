package core

// A Glossary collects the names in a table, so that LaTeX can set the library's own as mathematics and leave a user's
// as text. The printers implement it, and so they need to know no family.
type Glossary interface {
	// Group enters the title of a group.
	Group(g *Group)
	// Rep enters the name of a representation, and the names of all that it was made of.
	Rep(r *Rep)
	// Label enters the label that is some parts in a row. It is typed if a user gave it.
	Label(typed bool, parts ...string)
	// PointSymbol enters the symbol of a point group, with or without time reversal.
	PointSymbol(symbol string)
	// SpaceSymbol enters the symbol of a space group.
	SpaceSymbol(symbol string)
}

// A Named value can enter its names in a glossary. The groups and representations of all families are Named.
type Named interface{ Mention(Glossary) }

// Mention enters the name of the representation.
func (r *Rep) Mention(glossary Glossary) { glossary.Rep(r) }

// Mention enters the title of the group.
func (g *Group) Mention(glossary Glossary) { glossary.Group(g) }
