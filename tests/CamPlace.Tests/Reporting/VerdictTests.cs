using CamPlace.Core.Calibrating;
using CamPlace.Core.Placing;
using CamPlace.Core.Privacy;
using CamPlace.Reporting.Findings;

namespace CamPlace.Tests.Reporting;

public sealed class VerdictTests
{
    private static readonly Placement Rooms = TwoStoreys.Place() with { Score = 0.9 };
    private static readonly ReportBrief Nothing = TwoStoreys.Brief;
    private static readonly ReportBrief Eighty = Nothing with { Required = 0.8 };

    [Fact]
    public void With_nothing_required_a_plan_neither_passes_nor_fails() =>
        Check(
            new(Rooms, Nothing),
            Standing.NoTarget,
            "The request was to assess 2 cameras as given; no minimum was set, so this plan neither passes nor fails."
        );

    [Theory]
    [InlineData(SearchAim.BestScore, null, "for a score of at least 90%;")]
    [InlineData(SearchAim.FewestCameras, null, "for the fewest cameras that score at least 90%;")]
    [InlineData(SearchAim.LeastCost, 1500.0, "for the cheapest cameras that score at least 90% within a budget of 1,500;")]
    public void A_score_that_equals_the_required_one_meets_it(SearchAim aim, double? budget, string request) =>
        Check(
            new(Rooms, Nothing with { Aim = aim, Required = 0.9, Budget = budget }),
            Standing.Met,
            $"{request} this plan of 2 cameras meets it."
        );

    [Fact]
    public void A_near_miss_is_not_rounded_up_to_what_was_required() =>
        Check(new(Rooms with { Score = 0.7996 }, Eighty), Standing.NotMet, "falls short, as it scores 79.96%.");

    [Theory]
    [InlineData(0.9789, "97.9%")]
    [InlineData(0.99996, "99.996%")]
    [InlineData(0.0002, "0.02%")]
    [InlineData(1, "100%")]
    public void A_share_reads_as_all_or_nothing_only_if_it_is(double share, string text) =>
        Assert.Equal(text, Phrases.Percent(share));

    [Fact]
    public void A_doubt_keeps_a_sufficient_score_from_being_called_met() =>
        Check(
            new(Rooms with { Warnings = ["the unit is a guess."] }, Eighty),
            Standing.InDoubt,
            "cannot be relied on until the doubt below is settled."
        );

    [Fact]
    public void A_score_that_mounting_errors_would_lose_says_so() =>
        Check(
            new(Rooms with { AsInstalled = new(0.75, 0.7, 31, 0.03, 2) }, Eighty),
            Standing.Met,
            "meets it if it is mounted precisely, but scores 75.0% with the usual errors."
        );

    [Fact]
    public void A_privacy_zone_in_view_fails_whatever_the_score()
    {
        var garden = new PrivacyExposure("garden", Share: 0, [new(Rooms.Cameras[0], 0, IsInside: false)], SpacingM: 0.1);

        Check(new(Rooms with { Privacy = [garden] }, Eighty), Standing.NotMet, "as “garden” is in view.");
        Check(new(Rooms with { Privacy = [garden with { Cameras = [] }] }, Nothing), Standing.Met, "“garden” out of view;");
    }

    [Fact]
    public void Cameras_that_no_board_links_fail_unless_no_link_was_asked_for()
    {
        var apart = new Calibration(new(), [["a"], ["b"]], []);
        Calibration withWand = apart with { Board = new() { PreferLinked = false } };

        Check(new(Rooms with { Calibration = apart }, Eighty), Standing.NotMet, "in 2 separate groups.");
        Check(new(Rooms with { Calibration = apart with { Groups = [["a", "b"]] } }, Nothing), Standing.NoTarget, "allows that");
        Check(new(Rooms with { Calibration = withWand }, Eighty), Standing.Met, "at least 80%; this plan");
    }

    private static void Check(Verdict verdict, Standing standing, string words)
    {
        Assert.Contains(words, verdict.Sentence);
        Assert.Equal(standing, verdict.Standing);
    }
}
