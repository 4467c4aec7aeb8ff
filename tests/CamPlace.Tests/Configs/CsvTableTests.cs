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
    public void Table_as_spreadsheets_save_it_has_its_numbers(string text)
    {
        var table = CsvTable.Read(folder.Write("t.csv", text), "test", "x", "y");

        Assert.Equal([(1.5, 2), (-3, 4)], table.Rows.Select(row => (table.Number(row, "x"), table.Number(row, "y"))));
    }

    [Theory]
    [InlineData("x,y\n1,2\n#DIV/0!,4\n", "t.csv:3: '#DIV/0!' under 'x' is not a number")]
    [InlineData("x,y\n1,2\n#N/A,#N/A\n", "t.csv:3: '#N/A' under 'x' is not a number")]
    [InlineData("x,y\n1,5,2\n", "t.csv:2: 3 cells under 2 headings")]
    [InlineData("x;y\n1,500;2.5\n", "Remove thousands separators")]
    [InlineData("x,y,X\n1,2,3\n", "'x' appears twice")]
    [InlineData("x,z\n1,2\n", "no column named y")]
    public void Doubtful_table_is_refused_with_its_line(string text, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<InputException>(() =>
                {
                    var table = CsvTable.Read(folder.Write("t.csv", text), "test", "x", "y");
                    return table.Rows.Sum(row => table.Number(row, "x"));
                })
                .Message
        );

    public void Dispose() => folder.Dispose();
}
