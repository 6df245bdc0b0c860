# Writes presentations.txt.gz from GAP's Small Groups Library:
#
#	gap -q -b presentations.g < /dev/null && gzip -9n presentations.txt
#
# Each line is a presentation of SmallGroup(n, i), whose generators f1, f2, … are those of GeneratorsOfGroup.
# An empty line follows the groups of each order n.

# Spell returns a word as a text such as f1*f2^3, given the list generator, exponent, generator, exponent, ….
Spell := function(word)
  local factors, k, factor;
  factors := [];
  for k in [1, 3 .. Length(word) - 1] do
    factor := Concatenation("f", String(word[k]));
    if word[k + 1] <> 1 then
      Append(factor, Concatenation("^", String(word[k + 1])));
    fi;
    Add(factors, factor);
  od;
  return JoinStringsWithSeparator(factors, "*");
end;;

# PcRelations returns the relations of a polycyclic presentation. They give the normal form of each generator raised
# to its relative order, and of each product f[k]*f[i] with k > i.
PcRelations := function(G)
  local f, relations, relate, i, k;
  f := FamilyPcgs(G);
  Assert(0, AsList(f) = GeneratorsOfGroup(G));
  relations := [];
  relate := function(word, value)
    if IsOne(value) then
      Add(relations, Spell(word));
    else
      Add(relations, Concatenation(Spell(word), "=", Spell(ExtRepOfObj(value))));
    fi;
  end;
  for i in [1 .. Length(f)] do
    relate([i, RelativeOrders(f)[i]], f[i] ^ RelativeOrders(f)[i]);
    for k in [i + 1 .. Length(f)] do
      relate([k, 1, i, 1], f[k] * f[i]);
    od;
  od;
  return relations;
end;;

# Relations returns the relations of G on its own generators, whether or not GAP stores it as a polycyclic group.
Relations := function(G)
  local image;
  if IsPcGroup(G) then
    return PcRelations(G);
  fi;
  image := Range(IsomorphismFpGroupByGenerators(G, GeneratorsOfGroup(G)));
  return List(RelatorsOfFpGroup(image), r -> Spell(ExtRepOfObj(r)));
end;;

out := OutputTextFile("presentations.txt", false);;
for n in [1 .. 255] do
  for i in [1 .. NrSmallGroups(n)] do
    G := SmallGroup(n, i);
    names := List([1 .. Length(GeneratorsOfGroup(G))], k -> Spell([k, 1]));
    WriteLine(out, Concatenation("<", JoinStringsWithSeparator(names), "|", JoinStringsWithSeparator(Relations(G)), ">"));
  od;
  WriteAll(out, "\n");
od;
CloseStream(out);
QUIT;
