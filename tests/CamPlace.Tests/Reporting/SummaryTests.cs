using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;
using CamPlace.Optimization;
using CamPlace.Planning;

namespace CamPlace.Tests.Reporting;

public sealed class SummaryTests
{
    private static readonly Placement Rooms = TwoStoreys.Place();

    [Fact]
    public void A_placement_with_only_a_score_has_no_empty_sections() =>
        Assert.DoesNotMatch("id=\"(warnings|all-warnings|margin|roam|zones|density)\"|As installed", Rooms.Page());

    [Fact]
    public void The_first_screen_has_a_title_the_date_the_version_and_one_figure_in_words()
    {
        Placement placement = Rooms with { Score = 0.9, CornersScore = 0.7, AsInstalled = new(0.875, 0.85, 31, 0.03, 2) };

        string header = placement.Page().TextOf("header");

        Assert.Matches(@"^Camera plan 7 March 2031 · made with camplace \d+\.\d+\.\d+ ", header);
        Assert.Contains("90.0% of the space is seen to be empty.", header);
        Assert.Equal(1, header.Count('%'));
    }

    [Fact]
    public void The_customer_comes_first_then_the_installer_then_the_technical_details()
    {
        string[] ids = ["verdict", "plans", "equipment", "blind-spots", "installer", "mounting", "technical", "details"];

        Assert.Matches("(?s)" + string.Join(".*", ids.Select(id => $"id=\"{id}\"")), Rooms.Page());
    }

    [Fact]
    public void Equipment_is_listed_without_prices_and_installed_cameras_are_not_bought()
    {
        Placement placement = Rooms with { Cameras = [Rooms.Cameras[0] with { IsFixed = true }, Rooms.Cameras[1]] };

        string equipment = placement.Page().TextOf("section id=\"equipment\"");

        Assert.Contains("(camera), already installed 1 200 × 200 90.0° lower Total to buy 1 ", equipment);
        Assert.DoesNotContain("Cost", equipment);
    }

    [Theory]
    [InlineData("0", 1970, 1, 1)]
    [InlineData("951868799", 2000, 2, 29)]
    public void The_environment_can_fix_the_date(string epoch, int year, int month, int day) =>
        Assert.Equal(new(year, month, day), ReportDate.Of(epoch, Assert.Fail));

    [Theory, InlineData("yesterday"), InlineData("-1"), InlineData("999999999999999")]
    public void A_value_that_is_no_date_gets_a_warning(string epoch)
    {
        List<string> warnings = [];

        ReportDate.Of(epoch, warnings.Add);

        Assert.StartsWith($"SOURCE_DATE_EPOCH is '{epoch}'", Assert.Single(warnings));
    }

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
        string page = (Rooms with { Score = 0.9, AsInstalled = new(0.875, 0.85, 31, 0.03, 2) }).Page();

        string figures = page.TextOf("section id=\"details\"");
        Assert.Contains("90.00% As installed 87.50%", figures);
        Assert.Contains("up to 3 cm out of place and 2° off", figures);
        Assert.EndsWith("median of 31 trials; the worst scored 85.00%.", figures);
    }

    [Fact]
    public void The_margin_has_its_figures()
    {
        Figure[] margin = [new("value", "Margin", 0.75, ""), new("median_error_mm", "Median error", 2.5, "mm")];

        string page = (Rooms with { Margin = margin }).Page();

        Assert.Contains("Margin 0.75 Median error 2.5 mm", page.TextOf("section id=\"margin\""));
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
