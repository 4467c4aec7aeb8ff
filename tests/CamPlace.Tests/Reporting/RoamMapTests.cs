using System.Text.RegularExpressions;
using CamPlace.Core.Geometry;
using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;
using CamPlace.Core.Scenes;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;
using CamPlace.Reporting.Plans;

namespace CamPlace.Tests.Reporting;

public sealed class RoamMapTests
{
    private const string Section = "section id=\"roam\"";
    private const string Figures = "section id=\"details\"";

    private static readonly Placement Rooms = TwoStoreys.Place();

    [Fact]
    public void The_figures_give_the_sampling_error_and_the_share_of_places_with_no_gap()
    {
        Placement placement = Roaming(Rooms, At(1, 1, 0, 0), At(2, 1, 0, 1)) with
        {
            Score = 0.5,
            Figures = [new("zero_gap_share", "Gap read as zero", 0.25, Figure.Share)],
        };

        string page = placement.Page();

        Assert.Contains("50.00% ±1.25 Gap read as zero 25.00%", page.TextOf(Figures));
        Assert.Contains("mean over 2 random places that no search sees", page.TextOf(Figures));
        Assert.Contains("at the first of its 2 random places", page);
    }

    [Fact]
    public void The_score_of_the_worst_place_has_no_sampling_error()
    {
        string figures = (Rooms with { Roam = new([At(1, 1, 0, 0.5), At(2, 1, 0, 1)], null) }).Page().TextOf(Figures);

        Assert.Contains("the worst of 2 random places", figures);
        Assert.DoesNotContain("±", figures);
    }

    [Theory]
    [InlineData(0.01, 1, "under 20%|20 to 40%|40 to 60%|60 to 80%|80% or more")]
    [InlineData(0.9851, 0.9899, "under 98.6%|98.6 to 98.7%|98.7 to 98.8%|98.8 to 98.9%|98.9% or more")]
    [InlineData(1, 1, "100.00%")]
    [InlineData(0, 0, "")]
    public void Bands_have_round_limits_within_the_scores_that_occur(double least, double most, string labels) =>
        Assert.Equal(labels, string.Join('|', new ScoreBands(Between(least, most)).Labels));

    [Fact]
    public void One_outlier_does_not_put_all_other_places_in_one_band()
    {
        double[] scores = [0, 0.1, 0.9851, 0.986, 0.9875, 0.9885, 0.9899];
        var bands = new ScoreBands([.. scores, .. Between(0.9851, 0.9899)]);

        Assert.Equal([-1, 0, 0, 1, 2, 3, 4], scores.Select(bands.IndexOf));
    }

    [Fact]
    public void In_grey_a_worse_mark_is_darker_and_zero_is_a_black_cross()
    {
        var marks = new PlaceMarks(new(Between(0.01, 1)), 1);
        Bitmap[] painted = [.. Enumerable.Range(-1, 6).Select(Paint)];

        double[] greys = [.. painted.Select(mark => mark[30, 30]).Select(c => 0.299 * c.R + 0.587 * c.G + 0.114 * c.B)];
        Assert.Equal(0, greys[0]);
        Assert.All(greys.Zip(greys[1..]), pair => Assert.InRange(pair.Second - pair.First, 20, 255));
        Assert.Equal([Colour.Of(0), Colour.White], new[] { painted[0][36, 36], painted[0][38, 30] });

        Bitmap Paint(int band)
        {
            var bitmap = new Bitmap(60, 60, Colour.White);
            marks.Paint(new BitmapCanvas(bitmap), band, new(20, 20));
            return bitmap;
        }
    }

    [Fact]
    public void The_worst_places_are_listed_from_the_lowest_in_the_units_and_axes_of_the_scene()
    {
        Placement inMillimetres = TwoStoreys.Place(new(LengthUnit.Mm, UpAxis.Y));

        string text = Roaming(inMillimetres, At(1, 3, 2, 0.5), At(2, 2, 0, 1), At(3, 1, 0, 0.25)).Page().TextOf(Section);

        Assert.Contains("1 25.00% 3000 0 −1000 2 50.00% 1000 2000 −3000 x, y and z", text);
    }

    [Fact]
    public void Of_places_that_tie_those_far_apart_are_listed_first()
    {
        PlaceScore[] places = [At(1, 1, 0, 0), At(1.1, 1, 0, 0), At(3, 1, 0, 0), At(2, 1, 0, 0), At(2, 2, 0, 1)];

        Assert.Equal([1, 3, 2, 1.1], new RoamPlaces(Rooms.Site, new(places, 0)).Worst.Select(place => place.Positions[0].X));
    }

    [Fact]
    public void Each_storey_maps_its_own_places_also_where_the_floor_dips()
    {
        string text = Roaming(Rooms, At(1, 1, 0, 0), At(1, 2, 0, 1), At(1, 1, 1.95, 1)).Page().TextOf(Section);

        Assert.Matches("Storey 1, floor at 0.00 m .* zero 50.0% .* Storey 2, floor at 2.00 m .* zero none", text);
    }

    [Fact]
    public void Where_all_places_score_the_same_none_is_called_worst()
    {
        string text = Roaming(Rooms, At(1, 1, 0, 1), At(2, 1, 0, 1)).Page().TextOf(Section);

        Assert.Contains("All score 100.00%.", text);
        Assert.DoesNotContain("worst", text);
    }

    [Theory]
    [InlineData(2, 2)]
    [InlineData(100, 4)]
    public void Several_roamers_get_a_mark_each_up_to_four(int roamers, int marks)
    {
        Vec3[] positions = [.. Enumerable.Range(0, roamers).Select(i => new Vec3(0.5 + 0.03 * i, 1, 0))];

        string page = Roaming(Rooms, new(positions, 0), new(positions, 1)).Page();

        // A cross is two black strokes, and the legend has one too.
        Assert.Equal(2 * (marks + 1), Regex.Count(page, "stroke='#000000'"));
        Assert.Contains($"{roamers} objects roam at once", page);
    }

    [Fact]
    public void The_map_draws_every_frame_of_the_robot_and_none_of_what_roams()
    {
        Mesh[] boxes = [.. Enumerable.Range(0, 3).Select(x => Shapes.Cuboid(new(x, 0, 0), new(x + 1, 1, 1)))];
        SceneObject[] objects = [new("robot", Role.Dynamic, boxes[..2]), new("person 1", Role.Dynamic, boxes[2..])];
        Site site = Rooms.Site with
        {
            Scene = new(objects, SceneAxes.World),
            Config = new() { Scene = new() { Roam = ["person*"] } },
        };

        Assert.Equal(boxes[..2], new RoamPlaces(site, new([At(1, 1, 0, 1)], 0)).MovingInPlace());
    }

    private static PlaceScore At(double x, double y, double z, double score) => new([new(x, y, z)], score);

    private static Placement Roaming(Placement placement, params PlaceScore[] places) =>
        placement with
        {
            Roam = new(places, 0.0125),
        };

    private static IEnumerable<double> Between(double least, double most) =>
        Enumerable.Range(0, 101).Select(i => double.Lerp(least, most, i / 100.0));
}
