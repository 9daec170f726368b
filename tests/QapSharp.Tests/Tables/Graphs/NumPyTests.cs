using System.Text;
using QapSharp.Tables;

namespace QapSharp.Tests.Tables.Graphs;

public sealed class NumPyTests
{
    [Theory]
    [InlineData("|b1", "01", "1")]
    [InlineData("|i1", "FE", "-2")]
    [InlineData("|u1", "FE", "254")]
    [InlineData(">i2", "FF00", "-256")]
    [InlineData("<u4", "00000080", "2147483648")]
    [InlineData("<i8", "FDFFFFFFFFFFFFFF", "-3")]
    [InlineData("<f2", "FF7B", "65504")]
    [InlineData(">f4", "3DCCCCCD", "0.1")]
    [InlineData("<f8", "00000000000004C0", "-2.5")]
    public void EachTypeGivesItsValue(string type, string hex, string value) =>
        Assert.Equal($"1>1={value}", GraphFile.Of(File($"'{type}'", "1, 1", Convert.FromHexString(hex))).Values);

    [Theory]
    [InlineData(1, false, "1>2=5 2>1=7")]
    [InlineData(2, true, "1>3=7 2>1=5")]
    [InlineData(3, false, "1>2=5 2>1=7")]
    public void CostsNeedNotBeSquare(byte version, bool isByColumns, string expected)
    {
        byte[] values = isByColumns ? [0, 5, 0, 0, 7, 0] : [0, 5, 0, 7, 0, 0];

        byte[] file = File("'|u1'", "2, 3", values, version, isByColumns);

        Assert.Equal(expected, GraphFile.Of(file, role: TableRole.Costs).Values);
    }

    [Theory]
    [InlineData("'<f2'", "1, 1", "007E", "record 1, field 1: the value is NaN")]
    [InlineData("'<f2'", "1, 1", "007C", "infinite")]
    [InlineData("'>f4'", "1, 1", "7F000000", "past the limit")]
    [InlineData("'|O'", "1, 1", "", "Python objects")]
    [InlineData("'<c8'", "1, 1", "", "complex")]
    [InlineData("[('a', '<i4')]", "1, 1", "", "records")]
    [InlineData("'|u1'", "1, 1, 1", "00", "3 dimensions")]
    [InlineData("'|u1'", "1, 2", "0000", "must be square")]
    [InlineData("'|u1'", "0, 0", "", "the length '0'")]
    [InlineData("'<f8'", "2, 2", "00", "cut short")]
    [InlineData("'<f8'", "1000000, 1000000", "00", "past the limit for a table")]
    public void WhatIsNoMatrixOfNumbersIsRefused(string type, string shape, string hex, string cause) =>
        Assert.Contains(cause, Refusal.Of(() => GraphFile.Of(File(type, shape, Convert.FromHexString(hex)))));

    internal static byte[] File(string type, string shape, byte[] values, byte version = 1, bool isByColumns = false)
    {
        string header = $"{{'descr': {type}, 'fortran_order': {isByColumns}, 'shape': ({shape}), }}\n";
        byte[] length = BitConverter.GetBytes(header.Length)[..(version == 1 ? 2 : 4)];
        return [0x93, .. "NUMPY"u8, version, 0, .. length, .. Encoding.ASCII.GetBytes(header), .. values];
    }
}
