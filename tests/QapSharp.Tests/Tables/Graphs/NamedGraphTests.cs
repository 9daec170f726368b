namespace QapSharp.Tests.Tables.Graphs;

public sealed class NamedGraphTests
{
    private const string Gml = "graph [ directed 1 node [ id 1 ] node [ id 2 ] ";
    private const string Nodes = "<graph edgedefault='directed'><node id='1'/><node id='2'/>";
    private const string End = "</graph></graphml>";
    private const string Leda = "LEDA.GRAPH~void~int~-1~2~|{}|~|{}|~1~";

    [Theory]
    [InlineData("Creator `Newman [x]`~graph~[~node~[~id 7~label `A&amp;B&#233;`~]~]", "A&Bé")]
    [InlineData("graph [ node [ id 1 label `a` ] node [ id 2 label `a` ] ]", "1 2")]
    [InlineData("# c~GRAPH[NODE[ID 1 NAME `a`]NODE[ID 2]]", "a 2")]
    [InlineData(
        "~<?xml version='1.0'?><graphml xmlns:y='y'><graph><node id='n0'><data key='d6'><y:ShapeNode>"
        + "<y:NodeLabel/> <y:NodeLabel>Paint~shop<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>" + End,
        "Paint shop")]
    [InlineData(
        "<!DOCTYPE graphml SYSTEM 'absent.dtd'><graphml><key id='k' for='node' attr.name='name'/>"
        + "<key id='k' for='edge' attr.name='kind'/><graph><node id='7'><data key='k'><![CDATA[a<b]]></data></node>"
        + End,
        "a<b")]
    public void LabelsNameTheNodesIfTheyAreUnique(string text, string names) =>
        Assert.Equal(names, GraphFile.Of(text).Names);

    [Theory]
    [InlineData(Gml + "edge [ source 1 target 2 weight `5000000000` ] ]", "1>2=5000000000", "")]
    [InlineData(Gml + "edge [ source 1 target 2 directed 0 key 4 ] ]", "1>2=1 2>1=1", "")]
    [InlineData(Gml + "edge [ source 1 target 2 igraphnxmultiedgekey 3 link_id 8 ] ]", "1>2=1", "")]
    [InlineData(Gml + "edge [ source 1 target 2 paid 3 ] ]", "1>2=3", "'paid', was taken")]
    [InlineData(Gml + "edge [ source 1 target 2 trips 1.E+2 ] ]", "1>2=100", "'trips', was taken")]
    [InlineData(Gml + "edge [ source 1 target 2 a 3 b 4 ] ]", "1>2=1", "Passed over: 'a' and 'b'")]
    [InlineData(Gml + "edge [ source 1 target 2 value 3 Weight 4 ] ]", "1>2=4", "Passed over: 'value'")]
    [InlineData(Gml + "edge [ source 1 target 2 weight 3 ] edge [ source 1 target 2 ] ]", "1>2=4", "1 edge without")]
    [InlineData(
        "<graphml><key id='w' attr.name='weight'><default>2.5</default></key>" + Nodes
        + "<edge source='1' target='2' directed='false'/>" + End,
        "1>2=2.5 2>1=2.5",
        "")]
    [InlineData(Leda + "1 2 0 |{0}|~# version string~GraphWin 1.4~0 0", "1>2=1", "each edge weighs 1")]
    [InlineData("LEDA.GRAPH~void~void~-2~2~|{}|~|{}|~2~1 2 0 |{}|~1 2 1 |{}|", "1>2=2 2>1=2", "")]
    [InlineData("Our graph~" + Leda + "2 1 0 |{6}|", "2>1=6", "'label', was taken")]
    [InlineData("#header~LEDA.GRAPH~void~void~2~|{}|~|{}|~1~1 2 0 |{}|", "1>2=1", "taken to be directed")]
    [InlineData("LEDA.GRAPH~void~void~-2~2~|{}|~|{}|~2~1 2 2 |{}|~2 1 1 |{}|", "1>2=1 2>1=1", "")]
    public void EdgesHaveTheirWeightsAndDirections(string text, string values, string note)
    {
        var file = GraphFile.Of(text);

        Assert.Equal(values, file.Values);
        Assert.Contains(note, file.Notes);
        Assert.Equal(note.Length == 0, file.Notes.Length == 0);
    }

    [Theory]
    [InlineData(Gml + "~edge [ source 1 target 3 ] ]", "line 2: the edge ends at '3'")]
    [InlineData(Gml + "edge [ source 1 target 2 weight NAN ] ]", "'NAN' is not a number")]
    [InlineData(Gml + "edge [ source 1 target 2 weight 1 weight 2 ] ]", "'1; 2' is not a number")]
    [InlineData(Gml + "node [ id 2 ] ]", "'2' is repeated")]
    [InlineData(Gml + "node [ id 3 isGroup 1 ] ]", "a group")]
    [InlineData(Gml + "] graph [ ]", "a second graph")]
    [InlineData(Gml, "ends too soon")]
    [InlineData("<graphml>" + Nodes + "</graph>" + Nodes + End, "a second graph")]
    [InlineData("<graphml>" + Nodes + "<hyperedge/>" + End, "hyperedge")]
    [InlineData("<graphml>" + Nodes + "<node id='3'><graph/></node>" + End, "nested graph")]
    [InlineData("<graphml>" + Nodes, "cut short")]
    [InlineData("<!DOCTYPE graphml [<!ENTITY e 'x'>]><graphml><graph><node id='&e;'/>" + End, "entity")]
    [InlineData("LEDA.GRAPH~void~void~-1~1000001", "past the limit")]
    [InlineData(Leda, "ends where an edge")]
    [InlineData(Leda + "1 3 0 |{}|", "line 9: the target is '3'")]
    [InlineData(Leda + "1 2 0 |{}|~2 1 0 |{}|", "goes on after its 1 edge")]
    public void WhatWouldBeMisreadIsRefused(string text, string cause) =>
        Assert.Contains(cause, Refusal.Of(() => GraphFile.Of(text)));
}
