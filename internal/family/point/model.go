package point

import "github.com/qgroup/qgroup/internal/model/core"

// CatalogModel returns the catalog's group of which Single is a twin. It has the same elements and generators, but acts
// on the catalog's axes.
func (p *Group) CatalogModel() *core.Group { return p.shape.Model }
