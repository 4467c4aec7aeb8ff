using System.Xml.Linq;
using CamPlace.Reporting.Charts;

namespace CamPlace.Tests.Reporting;

public sealed class ChartTests
{
    [Theory]
    [InlineData(0.912, 0.949, false, true, "92% 93% 94% 95%")]
    [InlineData(0, 6000, false, false, "0 1,000 2,000 3,000 4,000 5,000 6,000")]
    [InlineData(6, 300, true, false, "10 20 50 100 200")]
    [InlineData(1e-6, 1e4, true, false, "1e-6 0.0001 0.01 1 100 10,000")]
    [InlineData(40, 70, true, false, "40 45 50 55 60 65 70")]
    public void Ticks_are_round_numbers(double low, double high, bool logarithmic, bool percent, string expected)
    {
        var scale = new Scale(new("") { Logarithmic = logarithmic, Percent = percent }, [low, high], 0, 100);
        Assert.Equal(expected, string.Join(' ', scale.Ticks().Select(scale.Label)));
    }

    [Fact]
    public void A_logarithmic_axis_spaces_decades_evenly_and_puts_zero_at_its_end()
    {
        // The axis ends a margin of 4% of its two decades above the highest value.
        var scale = new Scale(new("") { Logarithmic = true, Min = 1 }, [0, 1, 100], 208, 0);
        Assert.Equal([208, 208, 108, 8], new[] { scale[0], scale[1], scale[10], scale[100] }, (a, b) => Math.Abs(a - b) < 1e-4);
    }

    [Fact]
    public void A_sheet_is_well_formed_whatever_its_names_and_however_little_its_data()
    {
        const string Name = "<b>'a' & \"β\"";
        var sheet = new ChartSheet(
            [
                new LineChart("Empty", new("views") { Logarithmic = true }, new("score"), []),
                new LineChart("Flat", new("views"), new("score") { Percent = true }, [new(Name, [new(1, 1)])]),
                new BoxChart("Zeros", "n", new("error") { Logarithmic = true }, [new("2", Name, [0, 0]), new("3", Name, [])]),
            ],
            columns: 2
        );

        string svg = sheet.ToSvg();
        sheet.WritePng(Stream.Null);

        Assert.Single(XDocument.Parse(svg).Descendants(), element => element.Name.LocalName == "text" && element.Value == Name);
        Assert.DoesNotContain("NaN", svg);
    }
}
