// Package naming keeps the names of a group's elements, and compares names forgivingly. Error messages about the
// mathematics use it to name the elements and relations at fault.
//
// # Names of elements
//
// [Elements] holds the names in one group. An element is named by the first of these that the group has:
//
//  1. a Namer function, such as a user's list, the symbols of a point group, or the names in a parent group;
//  2. the cycles of its permutation, such as (1,3,5)(4,6), counting from 1;
//  3. a shortest word in the generators without inverses, such as a^2*b, or 1 for the identity.
//
// A user can also type an element as a word. The names that may occur in a word are called letters, even if they have
// several characters, and form the group's [Alphabet]. They are the names of the generators, and the one-letter names
// from a user's list. These letters have nothing to do with finite.Letter.
//
// A subgroup has a parent, and the root is the ancestor that has none. A subgroup keeps all the letters of its parent,
// with their meanings. So a word may pass through elements outside the subgroup, and is evaluated in the root. For
// example, let a group have the generators a and b. A subgroup with the generators b and a*b cannot give them the
// default names a and b. The first keeps the name b, and the second becomes h2.
//
// # Comparing names
//
// One name can be typed in many ways: Γ₆, \Gamma_6 and Gamma6 are the same label. To fold a name is to reduce it to a
// standard spelling, so that folded names can be compared as strings.
//
//   - [Fold] is for labels and the names of groups. [Loose] also ignores case and round brackets. [Match] tries the
//     exact name, then Fold, and then Loose, so that E and e stay different where both exist.
//   - [Barred] is for the symbols of crystallography.
//   - [PlainName] is for the letters in words, and [Plain] for single characters in any text.
//
// A new spelling of a character in labels goes into the table spellings, in match.go.
//
// # Files
//
// elements.go and alphabet.go have the names of elements, and notation.go writes words and cycles. match.go compares
// and quotes names. brackets.go cuts names at separators outside brackets. spreadsheet.go says which names need
// protection in a CSV file.
package naming
