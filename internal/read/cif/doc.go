// Package cif reads the symmetry operations of a crystal from the files that crystallographers have: a CIF or magnetic
// CIF file, spglib's arrays, or a plain list of triplets. It also reads the atoms of a molecule or a crystal, as a
// [Structure], from a CIF, POSCAR or XYZ file.
//
// [Read] gives a [Crystal]: all operations of one cell, and the cell if the file has one. Package family/space then
// checks that they form a group. Published files often break their grammar, so this package passes over a flaw in what
// it does not read. But it refuses a file in which something unread could change the group, such as an unknown list of
// magnetic operations.
//
// # Words
//
// A triplet, such as -y,x-y,z+1/3, writes an operation as the images of the fractional coordinates x, y and z.
// A fourth part, +1 or -1, says whether it reverses time.
//
// A CIF file is a sequence of data blocks, each under a heading data_name. A block holds tags, which start with an
// underscore, and their values. A tag has either one value, or a column of values in a table that starts with loop_.
// Here an item is a tag with its values, and its key is the tag in lower case with _ for each dot, so that the old and
// the new spelling of most tags agree. A flaw is an error of grammar that is reported only if its item is used.
//
// A setting is a choice of origin and axes for a type of space group. A Hermann–Mauguin symbol, such as Fd-3m, may
// leave the setting open. A Hall symbol, such as -P 2ac 2n, spells out generators, and so leaves nothing open.
// A centring is an operation that only translates, perhaps with time reversal.
//
// A site is a row of a CIF file's table of atoms, and stands for all its images under the operations. A place is a
// point of the cell that holds one atom, and sites that are partly occupied may share it. A reading is one list of
// operations that a block may mean; there are several if the setting is open.
//
// # The way of a CIF file
//
//  1. [Read] tells a CIF file from the other two formats by a line that starts with a tag, loop_ or data_.
//  2. The lexer cuts the text into tokens, and blocks gathers those into blocks of items.
//  3. file picks the one block that lists operations, or else the one that names a group. It refuses a file with
//     several crystals, with magnetism but no operations, or with a modulation but no mean structure.
//  4. block.cell reads the lengths and angles, with their uncertainties.
//  5. If the block lists operations, listedOperations reads them, and combines them with the magnetic centrings.
//     The symbols are then ignored, except that a magnetic one is refused if the list is silent on time reversal.
//  6. Otherwise namedGroup takes the operations from the Hall symbol. Failing that, it looks up the other symbol or the
//     number, and takes the first setting whose symmetry the cell has. The title says what was assumed.
//  7. If the cell misses the symmetry only within its uncertainties, it is replaced by its symmetric mean.
//
// # The way of its atoms
//
//  1. [ReadStructure] picks the one block that has atoms, and reads its cell and its readings as above.
//  2. block.sites reads the sites, with their species, occupancies and moments.
//  3. For each reading, block.fill moves each site onto its special position, and puts its images in their places.
//  4. block.bestFilling takes the reading in which the atoms keep apart, and match the multiplicities and the formula.
//
// # A worked case
//
//	data_example
//	_cell_length_a 4.512(3)
//	_cell_length_b 4.514(3)
//	_cell_length_c 7.0
//	_space_group.name_Hall 'P 4w'
//
// This is one block with four items. The last has the key _space_group_name_hall. The angles have no tags, and so are
// right angles. No operations are listed, so the Hall symbol counts. It has a primitive lattice, and one generator: a
// fourfold rotation about c, with the translation w = (0,0,1/4). Its powers are x,y,z; -y,x,z+1/4; -x,-y,z+1/2 and
// y,-x,z+3/4. They need a = b. The two lengths differ by 0.002, which is less than the sum of their uncertainties, so
// both become 4.513.
//
// # Files
//
//   - file.go has Read, and the choice of the block.
//   - token.go and block.go have the grammar of CIF, and know nothing of crystals.
//   - cell.go reads the cell, and operations.go the lists of operations, with all that is magnetic.
//   - symbol.go reads symbols and chooses a setting, and hall.go interprets Hall symbols.
//   - triplet.go reads triplets, placement.go a change of cell, and arrays.go spglib's arrays.
//   - structure.go has ReadStructure, which tells the formats of atoms apart. species.go reads the names of atoms.
//   - atoms.go reads XYZ files, and extended.go their cells, moments and masses. poscar.go reads POSCAR files.
//   - contents.go reads a CIF file with its atoms, sites.go its table of sites, and moments.go that of moments.
//   - irreptable.go reads tables of labels.
//   - filling.go fills a cell with images. motion.go has the operations for that, and grid.go finds neighbours.
//
// Another tag for something that is already read goes in one of the lists of keys, such as operationKeys or symbolKeys.
// Packages format and space call this package, and so does the command line. The table of symbols lies in the public
// package space, a higher layer, so the caller passes it in as a [Lookup].
package cif
