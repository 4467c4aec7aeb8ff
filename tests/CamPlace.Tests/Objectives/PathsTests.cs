using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Paths;
using static CamPlace.Tests.Support.Shapes;

namespace CamPlace.Tests.Objectives;

public class PathsTests
{
    private static readonly Region Hall = RegionOf(new(-10, -10, 0), new(10, 10, 3), 10, 10, 3);
    private static readonly PathConfig Aisle = Through([-2, 0], [2, 0, 0]) with { Name = "aisle" };

    /// <summary>With a focal length of 500 pixels, 4 m beside the aisle and 3 m above the point that is watched.</summary>
    private static readonly Camera Beside = ObjectiveFixture.Aimed(new(0, -4, 4), new(0, 0, 1), Model(1000, 500, 90));

    [Theory]
    [InlineData(50, 1)]
    [InlineData(250, 0.4)]
    public void A_straight_path_scores_the_integral_of_its_foreshortening(double full, double sharpness)
    {
        // The mean of 4 / √(25 + x²) from −2 to 2, at a depth of 5 m, where the density is 100 px/m.
        ObjectiveFixture fixture = Watch(full, Aisle);

        Assert.Equal(sharpness * 2 * Math.Asinh(0.4), fixture.Score(Beside), 2e-4);
        Assert.Equal(100, fixture.Figures(Beside)["mean_px_per_m"], 1e-3);
        Assert.Equal(4, fixture.Figures(Beside)["seen_length_m"], 1e-9);
    }

    [Fact]
    public void A_camera_that_looks_along_a_path_learns_nothing() =>
        Assert.Equal(0, Watch(50, Aisle).Score(ObjectiveFixture.Aimed(new(-6, 0, 2), new(0, 0, 1))));

    [Fact]
    public void A_second_camera_adds_only_its_share_of_what_the_first_left()
    {
        ObjectiveFixture fixture = Watch(250, Through([-0.01, 0], [0.01, 0]));

        Assert.Equal(0.32, fixture.Score(Beside), 2e-4);
        Assert.Equal(1 - 0.68 * 0.68, fixture.Score(Beside, Beside), 2e-4);
    }

    [Fact]
    public void Paths_count_by_length_and_weight()
    {
        ObjectiveFixture fixture = Watch(50, Aisle with { Weight = 3 }, Through([-4, -9], [4, -9]) with { Name = "behind" });

        Assert.Equal(2 * Math.Asinh(0.4) * 12 / 20, fixture.Score(Beside), 2e-4);
        Assert.Equal(0, fixture.Figures(Beside)["path_behind_observability"]);
        Assert.Equal(
            [new(3, 0, 1), new(4, 0, 1), new(5, 0, 1), new Voxel(6, 0, 1)],
            fixture.Objective.Unobserved(fixture.Views(Beside)).Voxels()
        );
    }

    [Theory]
    [InlineData(UpAxis.Z, "path,x,y,weight\na,0,1.5,2\nb,5,5,\na,3,1.5,\nb,6,5,\n")]
    [InlineData(UpAxis.Z, "\uFEFFTracks of Monday\r\nTrack ID;X;Y;Weight\r\na;0;1,5;2\r\na;3;1,5;2\r\n;;;\r\nb;5;5;1\r\nB;6;5;1")]
    [InlineData(UpAxis.Y, "path,z,x,weight\na,1.5,0,2\na,1.5,3,2\nb,5,5,1\nb,5,6,1\n")]
    [InlineData(UpAxis.Z, "path,x (mm),y (cm),weight\na,0,150,2\na,3000,150,2\nb,5000,500,1\nb,6000,500,1\n")]
    [InlineData(UpAxis.Z, "path x y weight\na 0 1.5 2\na 3 1.5 2\nb 5 5 1\nb 6 5 1\n")]
    public void A_table_gives_the_same_paths_however_it_was_saved(UpAxis up, string text)
    {
        IReadOnlyList<PathConfig> paths = Read(text, up);

        Assert.Equal([("a", 2.0), ("b", 1.0)], paths.Select(path => (path.Name, path.Weight)));
        Assert.Equal([0, 1.5, 3, 1.5, 5, 5, 6, 5], paths.SelectMany(path => path.Points).SelectMany(point => point));
    }

    [Theory]
    [InlineData("path,x\na,1", "paths.csv:1: no column named y")]
    [InlineData("path,x,y\n", "no rows")]
    [InlineData("path,x,y\na,0,0\na,1,0\nb,2,2", "paths.csv:4: the path 'b' has only one point")]
    [InlineData("path,x,y\na,0,0\n,1,0", "paths.csv:3: the row names no path")]
    [InlineData("path,x,y\na,0,0\na,one,0", "paths.csv:3: 'one' under 'x' is not a number")]
    [InlineData("x,y,weight\n0,0,1\n1,0,2", "paths.csv:3: there is no path column, so all rows are one path, but the weights")]
    [InlineData("path,x,y,weight\na,0,0,1\na,1,0,2", "paths.csv:3: the path 'a' has the weight 1, and here 2")]
    [InlineData("x,y,weight\n0,0,0\n1,0,0", "paths.csv:2: the weight is 0. Give one above 0")]
    [InlineData("x (px),y (px)\n0,0\n1,0", "paths.csv:1: the heading 'x (px)' states no unit that is known")]
    [InlineData("walker,x,y\na,0,0\na,1,0\nb,5,5\nb,6,5", "'walker'")]
    public void A_bad_table_is_refused_with_its_line(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(text, UpAxis.Z)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("Gevise\u00E9", "Gevisee\u0301", 1)]
    [InlineData("Vi\u1EC7t", "Vie\u0323\u0302t", 1)]
    [InlineData("\u0439", "\u0438\u0306", 1)]
    [InlineData("Gevise\u00E9", "Gevisee", 2)]
    public void An_accent_as_a_character_of_its_own_makes_no_other_path(string one, string other, int paths) =>
        Assert.Equal(paths, Read($"path,x,y\n{one},0,0\n{one},1,0\n{other},2,0\n{other},3,0", UpAxis.Z).Count);

    private static PathConfig Through(params double[][] points) => new() { Points = points };

    private static ObjectiveFixture Watch(double full, params PathConfig[] paths) =>
        new(
            new()
            {
                Type = "paths",
                Paths = paths,
                FullPxPerM = new(full),
            },
            SceneOf(),
            Hall
        );

    private static IReadOnlyList<PathConfig> Read(string text, UpAxis up)
    {
        using var folder = new TempFolder();
        return PathFile.Inline(new() { PathsFile = folder.Write("paths.csv", text) }, new(LengthUnit.M, up)).Paths;
    }
}
