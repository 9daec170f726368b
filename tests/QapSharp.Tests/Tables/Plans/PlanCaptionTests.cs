namespace QapSharp.Tests.Tables;

/// <summary>Titles, legends and remarks, and the locations that look like them.</summary>
public class PlanCaptionTests
{
    private const string Desks = "D1\n#,#,#\nD2,,,D3", Rooms = "Sales,Finance\n#\nKitchen,Lab";

    [Theory]
    [InlineData("Ground floor,,,", Desks)]
    [InlineData("GROUND FLOOR\n", Desks)]
    [InlineData("\n\n,Level 2", Desks)]
    [InlineData("Floor:,2", Desks)]
    [InlineData("1. Obergeschoss", Desks)]
    [InlineData("North wing", Desks)]
    [InlineData("Acme Ltd\nSeating plan\nUpdated 3 May 2026", Desks)]
    [InlineData("First floor,,Draft 2026", Desks)]
    [InlineData("# = wall", Desks)]
    [InlineData("Second floor", Rooms)]
    [InlineData("Acme HQ\n", Rooms)]
    public void ATitleIsLeftOutWithANote(string title, string plan) =>
        ReadPlan.Of($"{title}\n{plan}").Is(plan).Says("as the plan's title");

    [Theory]
    [InlineData("D0", Desks)]
    [InlineData("D0\n", Desks)]
    [InlineData("Reception\n", Desks)]
    [InlineData("Quiet zone\n", Desks)]
    [InlineData("Seating area,Kitchen", Desks)]
    [InlineData("Level 1 Support,Human Resources", Desks)]
    [InlineData("Level 1 Support,D4", Desks)]
    [InlineData("Stock A\nStock B", Desks)]
    [InlineData("North wing,South wing", Desks)]
    [InlineData("D4=Anna,D5=Ben", Desks)]
    [InlineData("Office of the managing director", Desks)]
    [InlineData("Anna Maria Smith\n", Rooms)]
    [InlineData("Shop floor", Rooms)]
    [InlineData("Map library,Archive", Rooms)]
    [InlineData("Floor 3", "Floor 2\nFloor 1,Floor 0")]
    public void AFirstRowOfLocationsStays(string row, string plan) =>
        ReadPlan.Of($"{row}\n{plan}").Is($"{row}\n{plan}");

    [Theory]
    [InlineData("Phone box,Human Resources")]
    [InlineData("Reception")]
    public void TheRowBelowATitleStays(string row) =>
        ReadPlan.Of($"Ground floor\n{row}\n{Desks}").Is($"{row}\n{Desks}");

    [Fact]
    public void ADotKeepsALocationThatReadsAsATitle() =>
        ReadPlan.Of($"Mezzanine,.\n{Desks}").Is($"Mezzanine\n{Desks}");

    [Theory]
    [InlineData("Berlin")]
    [InlineData("Berlin office")]
    public void WhatMayBeATitleStaysWithANote(string text) =>
        ReadPlan.Of($"{text}\n{Desks}").Is($"{text}\n{Desks}").Says($"cell A1: '{text}' may be a title");

    [Theory]
    [InlineData("\n\nLegend\n#,wall\n^,lift")]
    [InlineData("\n# = wall")]
    [InlineData("\n\nNote: not to scale")]
    [InlineData(",,Ground floor")]
    public void TextOutsideThePlanIsLeftOutWithANote(string text) =>
        ReadPlan.Of(Desks + text).Is(Desks).Says("left out");

    [Fact]
    public void TextBeyondTheWallsIsLeftOutWithANote() =>
        ReadPlan.Of("#,#,#,#\n#,D1,D2,#\n#,#,#,#\nStreet").Is("D1,D2").Says("'Street' was left out");

    [Fact]
    public void APlaceBeyondTheWallsIsRefused() => Assert.Contains(
        "cell A4: no walk leads from 'Kitchen'",
        Refusal.Of(() => ReadPlan.Of("#,#,#,#\n#,D1,D2,#\n#,#,#,#\nKitchen")));
}
