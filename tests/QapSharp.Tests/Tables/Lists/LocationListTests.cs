namespace QapSharp.Tests.Tables.Lists;

public class LocationListTests
{
    private const string Pair = "flows from,to,weight\nA,B,1";

    [Theory]
    [InlineData("locations Table,Seats\nP,4\nQ,6", "P 0-4, Q 0-6")]
    [InlineData("locations Seats\n\nRoom,Table,Max,Min\nHall,P,4,2\nHall,Q,6,", "P 2-4, Q 0-6")]
    [InlineData(
        "locations Table,Seats,Count\nround,4,2\ntop,6,1\nlong,9,0\nTotal seats,14,",
        "round 1 0-4, round 2 0-4, top 0-6")]
    [InlineData("locations Seats,How many\n4,2\n6,1", "1 0-4, 2 0-4, 3 0-6")]
    [InlineData("locations name,capacity\nP,4\nSubtotal,4\nQ,6\nSubtotal,6\nGrand total,10", "P 0-4, Q 0-6")]
    [InlineData("locations name,capacity\nP,4\nAll Saints,4", "P 0-4, All Saints 0-4")]
    [InlineData("locations Table,Seats\nP,2-4\nQ,6", "P 2-4, Q 0-6")]
    [InlineData("seating 2x2–4, 14", "Table 1 2-4, Table 2 2-4, Table 3 0-14")]
    public void SharedLocationsHaveTheirRoom(string places, string room) =>
        Assert.Equal(room, new Typed(Pair, places, "share").Room);

    [Theory]
    [InlineData("locations name,capacity\nP,4\nQ,4\nTotal seats,9", "cell A4", "'Total seats'")]
    [InlineData("locations name,Stühle\nP,4\nQ,4", "'Stühle'", "--locations-columns capacity=B")]
    [InlineData("locations name,seats,count\nP,4,1.5", "cell C2", "whole number")]
    [InlineData("locations name,seats,count\nP,4,99999", "cell C2", "5,000")]
    [InlineData("seating 12 tables", "12x8-10")]
    [InlineData("seating 2x10-8", "fewest seats before its most")]
    [InlineData("seating 999999999x8", "at most 5,000")]
    public void AFaultNamesItsPlaceAndCause(string places, params string[] expected)
    {
        string message = Refusal.Of(() => new Typed(Pair, places, "share"));

        Assert.All(expected, part => Assert.Contains(part, message));
    }

    [Fact]
    public void TablesWithoutSharingPointToIt() =>
        Assert.Contains("give --share.", Refusal.Of(() => new Typed(Pair, "locations Table,Seats\nP,4\nQ,4")));

    [Theory]
    [InlineData("Plot,Northing,Easting\nP,0,0\nQ,3,4", "")]
    [InlineData("Desk,Row,Column\nP,1,1\nQ,4,5", "")]
    [InlineData("x,Ort,Ost,Nord\n9,P,0,0\n9,Q,3,4", "locations-columns y=Nord,name=Ort,x=Ost")]
    public void CoordinatesMayHaveOtherTitles(string table, string setting)
    {
        Problem problem = new Typed(Pair, $"locations {table}", setting).Problem;

        Assert.Equal(("P Q", 5), (string.Join(' ', problem.LocationNames), problem.Distances[0, 1]));
    }

    [Theory]
    [InlineData("Von,Nach,weight,Fahrten\nA,B,1,7", "flows-columns weight=Fahrten")]
    [InlineData("n,Q,P\n7,B,A", "flows-columns weight=n,to=Q,from=P")]
    [InlineData("P,Q,weight,id\nA,B,7,3", "flows-columns from=P,to=Q")]
    [InlineData("s,t,a=b\nA,B,7", "flows-columns s,t,a=b")]
    public void FlowsTakeColumnsByRole(string table, string setting) =>
        Assert.Equal("A>B 7", new Typed($"flows {table}", setting, "grid 2").Flows);

    [Theory]
    [InlineData("locations name,x (m)\nP,0\nQ,900", "distance\nA,beyond,B,0.5 km", "500")]
    [InlineData("locations name,x\nP,0 cm\nQ,900 cm", "distance\nA,beyond,B,10 ft", "304.8")]
    [InlineData("locations name,x_km\nP,0\nQ,9", "Distance (m)\nA,beyond,B,250", ".25")]
    [InlineData("locations name,lat,lon\nP,0,0\nQ,1,0", "distance\nA,beyond,B,2 miles", "3.2187")]
    [InlineData("distances from,to,minutes\nP,Q,90", "distance\nA,beyond,B,1 h", "60")]
    [InlineData("locations name,x (m)\nP,0\nQ,900", "distance\nA,beyond,B,20", "20")]
    public void ARulesUnitIsConverted(string places, string rule, string distance) =>
        Assert.Equal($"A Beyond B {distance}", new Typed(Pair, places, $"rules facility,rule,other,{rule}").Rules);

    [Theory]
    [InlineData("locations name,x\nP,0\nQ,900", "nothing says")]
    [InlineData("distances from,to,minutes\nP,Q,90", "are in 'minutes'")]
    [InlineData("grid 9", "are in 'steps'")]
    public void AUnitThatCannotBeConvertedIsRefused(string places, string cause) => Assert.Contains(
        cause, Refusal.Of(() => new Typed(Pair, places, "rules facility,rule,other,distance\nA,beyond,B,2 m")));

    [Fact]
    public void TheNearestOfALandmarksCellsDrawsAFacilityOrAGroup()
    {
        Problem problem = new Typed(
            "flows from,to,weight\nwc,A,2\nx,Door,10\nWC,Door,100",
            "facilities Name,Team\nA,\nB,x",
            "plan WC,P,Q,#,R,WC\n,,,Door,,",
            "landmarks WC,Door").Problem;

        Assert.Equal(["P", "Q", "R"], problem.LocationNames);
        Assert.Equal((2 * 2) + (10 * 2) + (100 * 3), problem.Cost([1, 2]));
        Assert.Equal((2 * 1) + (10 * 3) + (100 * 3), problem.Cost([2, 0]));
    }

    [Theory]
    [InlineData("plan P,Q,Printer\nR,S,T", "landmarks Printr", "Did you mean 'Printer'")]
    [InlineData("plan WC,P,Q\nR,S,WC", "", "--landmarks WC")]
    [InlineData("grid 4", "landmarks WC", "floor plan")]
    public void ALandmarkMustBeDrawnAndNamed(string places, string setting, string cause) =>
        Assert.Contains(cause, Refusal.Of(() => new Typed(Pair, places, setting)));
}
