using System.IO.Compression;
using System.Text;

namespace QapSharp.Tests.Tables.Graphs;

public sealed class ForeignFormatTests
{
    [Theory]
    [InlineData("MATLAB 5.0 MAT-file\0", "MATLAB")]
    [InlineData("\0\0\0\0\u0002\0\0\0", "MATLAB")]
    [InlineData("# Created by Octave\n# name: A\n0 1\n1 0\n# name: B\n0 5\n5 0", "several variables")]
    [InlineData("\u0089HDF\r\n", "HDF5")]
    [InlineData("\u0080\u0004\u0095", "pickle")]
    [InlineData("\u001F\u008B\b\0", "Unpack it")]
    [InlineData("% c\n*Vertices 2\n", "Pajek")]
    [InlineData("<?xml version='1.0'?><gexf/>", "GEXF")]
    [InlineData("/* c */ strict digraph G\n{ a -> b }", "DOT")]
    [InlineData("graph {\"a\" -- \"b\"}", "DOT")]
    public void AKnownFormatIsRefusedByItsName(string bytes, string format) =>
        Assert.Contains(format, Refusal.Of(() => GraphFile.Of(Encoding.Latin1.GetBytes(bytes), "g.mat")));

    [Fact]
    public void AnArchiveOfArraysIsNotTakenForAWorkbook()
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            archive.CreateEntry("arr_0.npy");
        }

        Assert.Contains("with numpy.save", Refusal.Of(() => GraphFile.Of(bytes.ToArray(), "g.NPZ")));
    }

    [Theory]
    [InlineData("MATLAB,Python,5")]
    [InlineData("# Created by Octave~# name: A~0 1~1 0")]
    [InlineData("graph tree {'weight': 5}")]
    [InlineData("Flow graph [kg a day]~a b 5")]
    [InlineData("<s> the 5~the </s> 2")]
    [InlineData("E 0 1~I 1 0")]
    public void ATableThatStartsLikeAFormatStaysATable(string text) =>
        Assert.Null(GraphFile.Of(text, "g.mat").Relation);
}
