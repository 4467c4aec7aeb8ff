using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Plans;
using Clipper2Lib;

namespace CamPlace.Tests.Scenes;

/// <summary>How traced walls become a storey.</summary>
public sealed class PlanModelTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(0.9)]
    [InlineData(2.4)]
    public void The_floor_of_an_L_leaves_out_its_notch_whatever_door_it_has(double door)
    {
        Model model = Build(new(), [[4, 0], [10, 0], [10, 4], [5, 4], [5, 9], [0, 9], [0, 0], [4 - door, 0]]);

        Assert.Equal(10.2 * 4.2 + 5.2 * 5, Area(model, "floor"), 0.05);
        Assert.Equal(10.2 * 4.2 + 5.2 * 5, Area(model, "ceiling"), 0.05);
        Assert.Empty(model.Doubts);
    }

    [Fact]
    public void A_yard_that_is_open_on_one_side_has_no_ceiling()
    {
        Model model = Build(new(), [[0, 0], [12, 0], [12, 8], [8, 8], [8, 4], [4, 4], [4, 8], [0, 8], [0, 0]]);

        Assert.Equal(12.2 * 8.2 - 3.8 * 4, Area(model, "ceiling"), 0.05);
        Assert.Empty(model.Doubts);
    }

    [Fact]
    public void A_wide_gap_is_named_and_shown_and_a_wall_in_the_config_closes_it()
    {
        double[][] open = [[7, 0], [10, 0], [10, 8], [0, 8], [0, 0], [3, 0]];

        Model leaking = Build(new(), open);
        Model closed = Build(new() { Walls = [new() { Line = [[3, 0], [7, 0]], ThicknessM = 0.2 }] }, open);

        Assert.Contains("open for 3.9 m from", Assert.Single(leaking.Doubts));
        Box.Around(Assert.Single(leaking.Underlay.Leaks)).Spans(new(3, -0.1, 0), new(7, -0.1, 0), 0.06);
        Assert.Equal(10.2 * 8.2, Area(leaking, "floor"), 0.1);
        Assert.Empty(closed.Doubts);
    }

    [Fact]
    public void Walls_that_enclose_nothing_say_so_and_an_outline_settles_it()
    {
        double[][] corner = [[10, 0], [0, 0], [0, 8]];

        Model guessed = Build(new(), corner);
        Model given = Build(new() { Outline = [new() { Min = [0, 0], Max = [10, 8] }] }, corner);

        Assert.StartsWith("most of its walls enclose no room", guessed.Doubts[0]);
        Assert.NotEmpty(guessed.Underlay.Leaks);
        Assert.Equal(80, Area(given, "floor"), 1e-3);
        Assert.Empty(given.Doubts);
    }

    [Fact]
    public void A_door_gap_gets_a_lintel_and_a_column_near_a_wall_does_not()
    {
        Model model = Build(
            new() { HeightM = 3 },
            [[0, 0], [10, 0], [10, 8], [0, 8], [0, 0]],
            [[5, 0], [5, 3]],
            [[5, 3.9], [5, 8]],
            [[1, 4], [1.2, 4]]
        );

        model.Shapes.Single(shape => shape.Name == "lintels").First.Bounds.Spans(new(4.9, 3, 2.1), new(5.1, 3.9, 3));
    }

    [Fact]
    public void Erase_and_crop_remove_walls()
    {
        var plan = new PlanConfig
        {
            Crop = new() { Min = [-1, -1], Max = [11, 9] },
            Erase = [new() { Corners = [[4, 1], [6, 1], [6, 7], [4, 7]] }],
        };

        Model model = Build(plan, [[0, 0], [10, 0], [10, 8], [0, 8], [0, 0]], [[5, 2], [5, 6]], [[20, 0], [20, 8]]);

        double sides = 2.7 * (2 * (10.2 + 8.2) + 2 * (9.8 + 7.8));
        Assert.Equal(sides + 2 * (10.2 * 8.2 - 9.8 * 7.8), Area(model, "walls"), 0.01);
    }

    [Fact]
    public void A_sheet_with_no_wall_is_refused_with_what_to_check() =>
        Assert.Contains("no wall was found in a.png. Check", Assert.ThrowsAny<InputException>(() => Build(new())).Message);

    /// <param name="lines">The centre lines of walls that are 0.2 m thick.</param>
    private static Model Build(PlanConfig plan, params double[][][] lines)
    {
        IEnumerable<PathD> paths = lines.Select(line => new PathD(line.Select(at => new PointD(at[0], at[1]))));
        PathsD walls = Polygons.Union(paths.SelectMany(path => Polygons.Band(path, 0.2, hasCaps: false)));
        var traced = new TracedPlan([new("walls", ObjectKind.Wall, walls)], new(default, new(1, 0, 0), new(0, -1, 0)));
        return PlanModel.Build(new(0, new() { File = "a.png", Plan = plan }, null, default), traced, floorM: 0);
    }

    private static double Area(Model model, string name)
    {
        Surface surface = model.Shapes.Single(shape => shape.Name == name).First;
        var faces = Enumerable.Range(0, surface.TriangleCount).Select(surface.Triangle);
        return faces.Sum(face => (face.B - face.A).Cross(face.C - face.A).Length / 2);
    }
}
