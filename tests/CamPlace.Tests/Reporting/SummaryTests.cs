using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;
using CamPlace.Optimization;

namespace CamPlace.Tests.Reporting;

public sealed class SummaryTests
{
    private static readonly Placement Rooms = TwoStoreys.Place();

    [Fact]
    public void A_placement_with_only_a_score_has_no_empty_sections() =>
        Assert.DoesNotMatch("id=\"(warnings|all-warnings|margin|roam)\"|As installed", Rooms.Page());

    [Fact]
    public void Warnings_stand_in_the_header_with_their_names_as_text()
    {
        string page = (Rooms with { Warnings = [$"{TwoStoreys.Markup} is in a wall.", "the mount is full."] }).Page();

        Assert.Contains($"{TwoStoreys.Markup} is in a wall. The mount is full.", page.TextOf("header"));
        Assert.DoesNotContain("<img src=x", page);
    }

    [Fact]
    public void Of_many_warnings_the_header_has_five_and_a_section_has_all()
    {
        string page = (Rooms with { Warnings = [.. Enumerable.Range(1, 40).Select(i => $"cam{i} is blind.")] }).Page();

        Assert.EndsWith("cam5 is blind. See all 40 warnings", page.TextOf("header"));
        Assert.EndsWith("cam40 is blind.", page.TextOf("section id=\"all-warnings\""));
    }

    [Fact]
    public void The_score_as_installed_follows_the_score_with_its_tolerance_in_words()
    {
        string header = (Rooms with { Score = 0.9, AsInstalled = new(0.875, 0.85, 31, 0.03, 2) }).Page().TextOf("header");

        Assert.Contains("90.00% As installed 87.50%", header);
        Assert.Contains("up to 3 cm out of place and 2° off", header);
        Assert.EndsWith("median of 31 trials; the worst scored 85.00%.", header);
    }

    [Theory]
    [InlineData(1.0, true)]
    [InlineData(0.9, false)]
    public void The_margin_has_its_figures_and_joins_the_header_when_the_score_is_full(double score, bool isInHeader)
    {
        Figure[] margin = [new("value", "Margin", 0.75, ""), new("median_error_mm", "Median error", 2.5, "mm")];

        string page = (Rooms with { Score = score, Margin = margin }).Page();

        Assert.Contains("Margin 0.75 Median error 2.5 mm", page.TextOf("section id=\"margin\""));
        Assert.Equal(isInHeader, page.TextOf("header").Contains("Margin", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1500, "spent 1,500 of its 2,000 views on margin")]
    [InlineData(0, "spent none of its budget on margin")]
    public void The_margin_says_how_much_of_the_search_went_into_it(int views, string expected)
    {
        var search = new Summary("random", 1, [], 1, 500, 2000, 1, StopReason.MaxViews, []) { MarginViews = views };

        string page = (Rooms with { Search = search, Margin = [new("value", "Margin", 0.75, "")] }).Page();

        Assert.Contains(expected, page.TextOf("section id=\"margin\""));
    }
}
