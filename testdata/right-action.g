# Writes right-action.jsonl: the irreps of the 89 groups up to order 32 that are not abelian, as GAP prints them.
# Each group gets three lines: two in which it is given by different sets of permutations, and one as SmallGroup(n,i).
# A line has the text of the group, one element of each class, and for each irrep the matrices of the generators and
# the characters on those elements.

# Printed returns the text that GAP prints for an object, with its line breaks.
Printed := function(object)
  local text, stream;
  text := ""; stream := OutputTextString(text, true);
  PrintTo(stream, object);
  CloseStream(stream);
  return text;
end;
# Quoted and Listed write a string and a list of JSON.
Quoted := text -> Concatenation("\"", ReplacedString(ReplacedString(text, "\\", "\\\\"), "\n", "\\n"), "\"");
Listed := list -> Concatenation("[", JoinStringsWithSeparator(list, ","), "]");
# Describe writes the line for the group G, which a reader is to build from the given text.
Describe := function(out, id, text, G)
  local gens, classes, names, irreps;
  gens := GeneratorsOfGroup(G);
  classes := List(ConjugacyClasses(G), Representative);
  irreps := List(IrreducibleRepresentations(G), rho -> Concatenation(
    "{\"matrices\":", Quoted(Printed(List(gens, s -> Image(rho, s)))),
    ",\"characters\":", Quoted(String([List(classes, x -> TraceMat(Image(rho, x)))])), "}"));
  names := List(classes, x -> Quoted(ReplacedString(String(x), "<identity> of ...", "1")));
  WriteAll(out, Concatenation("{\"name\":", Quoted(String(id)), ",\"group\":", Quoted(text),
    ",\"classes\":", Listed(names), ",\"irreps\":", Listed(irreps), "}\n"));
end;
out := OutputTextFile("right-action.jsonl", false);
SetPrintFormattingStatus(out, false);
for G in AllSmallGroups([1 .. 32], IsAbelian, false) do
  P := Group(SmallGeneratingSet(Image(IsomorphismPermGroup(G))));
  Describe(out, IdGroup(G), Printed(P), P);
  P := Group(MinimalGeneratingSet(P));
  Describe(out, IdGroup(G), Printed(P), P);
  Describe(out, IdGroup(G), Concatenation("SmallGroup(", String(Size(G)), ",", String(IdGroup(G)[2]), ")"), G);
od;
CloseStream(out);
QUIT;
