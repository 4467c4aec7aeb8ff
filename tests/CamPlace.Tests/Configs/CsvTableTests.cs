using CamPlace.Core;
using CamPlace.Formats.Files;

namespace CamPlace.Tests.Configs;

public sealed class CsvTableTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Theory]
    [InlineData("x,y\n1.5,2\n-3,4\n")]
    [InlineData("\uFEFFSurvey of hall 2\r\n\r\nX;Y\r\n1,5;2\r\n;\r\n−3;4\r\n")]
    [InlineData("# surveyed, twice\nx\ty\n1.5\t2\n#a note\n# 9\t9\n-3\t4")]
    [InlineData("sep=,\n\"y\", \"x\",\n2,\"1,5\",\n4, -3,\n")]
    [InlineData("name,x,y\n#1,1.5,2\n#2,-3,4\n")]
    [InlineData("name,x,y\n\"#door\",1.5,2\n\"# 2\",-3,4\n")]
    [InlineData("x,y,note\n1.5,2,\"two\nlines\"\n-3,4,a 5\" lens\n")]
    [InlineData("x,y\r\n1.5,2\r\n-3,4\r\n\u001A")]
    [InlineData("x;y\n1,500;2\n-3;4\n")]
    [InlineData("x;y\n1.500;2.0\n-3;4\n")]
    public void Table_as_spreadsheets_save_it_has_its_numbers(string text)
    {
        var table = CsvTable.Read(folder.Write("t.csv", text), "test", ["x", "y"]);

        Assert.Equal([(1.5, 2), (-3, 4)], table.Rows.Select(row => (table.Number(row, "x"), table.Number(row, "y"))));
    }

    [Theory]
    [InlineData("x,y\n1,2\n#DIV/0!,4\n", "t.csv:3: '#DIV/0!' under 'x' is not a number")]
    [InlineData("x,y\n1,2\n#N/A,#N/A\n", "t.csv:3: '#N/A' under 'x' is not a number")]
    [InlineData("x,y\n1,5,2\n", "t.csv:2: 3 cells under 2 headings")]
    [InlineData("x;y\n1,500;2.5\n", "Remove thousands separators")]
    [InlineData("x,y,X\n1,2,3\n", "'x' appears twice")]
    [InlineData("x,z\n1,2\n", "no column named y")]
    [InlineData("x,y\n\n\n\"1,500\",\"2,300\"\n", "t.csv:4: '1,500' under 'x' could be 1.5 or 1500")]
    [InlineData("x;y\n1.500;800\n", "t.csv:2: '1.500' under 'x' could be 1.5 or 1500")]
    [InlineData("x,y,name\n1,2,\"door\n3,4,gate\n", "t.csv:2: a quote is opened")]
    [InlineData("name,x,y\na,1,2\n#door,3,4\n", "t.csv:3: '#door' could be a name or a comment")]
    public void Doubtful_table_is_refused_with_its_line(string text, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<InputException>(() =>
                {
                    var table = CsvTable.Read(folder.Write("t.csv", text), "test", ["x", "y"]);
                    return table.Rows.Sum(row => table.Number(row, "x"));
                })
                .Message
        );

    [Fact]
    public void A_no_break_space_does_not_make_another_name()
    {
        var table = CsvTable.Read(folder.Write("t.csv", "path\naisle 1\naisle\u00A01\n"), "test", ["path"]);

        Assert.Equal(["aisle 1", "aisle 1"], table.Rows.Select(row => table.Text(row, "path")));
    }

    [Fact]
    public void Rows_past_the_limit_are_not_parsed()
    {
        string path = folder.Write("t.csv", "x\n" + string.Concat(Enumerable.Repeat("1\n", 1_000_000)));
        long before = GC.GetAllocatedBytesForCurrentThread();

        string message = Assert.Throws<InputException>(() => CsvTable.Read(path, "test", ["x"], maxRows: 10)).Message;

        Assert.Contains("t.csv:12: more than the limit of 10 rows", message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20 << 20);
    }

    public void Dispose() => folder.Dispose();
}
