using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using static CamPlace.Tests.Scenes.IfcModel;
using static CamPlace.Tests.Scenes.IfcSolidTests;

namespace CamPlace.Tests.Scenes;

public sealed class IfcOpeningTests
{
    // 6 x 0.2 x 3 m, and a window of 2 x 2 m that is just as deep.
    private static readonly string Wall = Block("0,0,0", "6,0.2,3");
    private static readonly string Window = Block("2,0,0.5", "2,0.2,2");

    private readonly IfcModel model = new();

    [Theory]
    [InlineData(0b000000)]
    [InlineData(0b111111)]
    [InlineData(0b000100)]
    public void An_opening_cuts_a_B_rep_whichever_way_its_faces_point(int flipped)
    {
        model.Opening(model.Element("wall", Brep(6, 0.2, 3, flipped)), Window);

        HasWindow(model.Load().Named("wall"), 0.2);
    }

    [Fact]
    public void A_boolean_cuts_a_window()
    {
        model.Element("wall", Boolean("DIFFERENCE", Wall, Window));

        HasWindow(model.Load().Named("wall"), 0.2);
    }

    [Fact]
    public void An_opening_that_falls_short_by_rounding_leaves_no_skin()
    {
        model.Opening(model.Element("wall", Wall), Block("2,0.00004,0.5", "2,0.19992,2"));

        HasWindow(model.Load().Named("wall"), 0.2);
    }

    [Fact]
    public void An_opening_cuts_the_layers_of_its_wall_but_not_the_window_in_it()
    {
        string outer = model.Element("outer", Block("0,0,0", "6,0.05,3"), "IFCBUILDINGELEMENTPART");
        string inner = model.Element("inner", Block("0,0.05,0", "6,0.15,3"), "IFCBUILDINGELEMENTPART");
        string pane = model.Element("pane", Block("2,0.1,0.5", "2,0.01,2"), "IFCWINDOW");
        model.Opening(model.Assembly("IFCWALL", outer, inner, pane), Window);

        Scene scene = model.Load();

        HasWindow(scene.Named("outer"), 0.05);
        HasWindow(scene.Named("inner"), 0.15);
        Assert.Equal(0.04, Volume(scene.Named("pane").Frames[0]), 1e-4);
    }

    [Fact]
    public void An_opening_leaves_another_wall_of_the_same_map_whole()
    {
        string shared = model.Add(Mapped(Wall, "3D($,$,<0,0,0>,$,$)"));
        model.Opening(model.Element("cut", shared), Window);
        model.Element("solid", shared, placement: $"[IFCLOCALPLACEMENT($,{At("0,4,0")})]");

        Scene scene = model.Load();

        HasWindow(scene.Named("cut"), 0.2);
        Assert.Equal(3.6, Volume(scene.Named("solid").Frames[0]), 1e-4);
    }

    [Fact]
    public void An_opening_cuts_a_curved_wall()
    {
        string wall = model.Element("wall", Extrusion("[IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,6,0.2)]", 3));
        model.Opening(wall, Block("-1,5,0.5", "2,2,2"));

        Mesh mesh = model.Load().Objects[0].Frames[0];

        Assert.False(Blocks(mesh, new(0.9, 0, 1.5), new(0.9, 9, 1.5)));
        Assert.True(Blocks(mesh, new(1.1, 0, 1.5), new(1.1, 9, 1.5)));
        Assert.Equal(Math.PI * (36 - 5.8 * 5.8) * 3 - 0.8, Volume(mesh), 0.03);
    }

    [Fact]
    public void An_opening_leaves_the_stairwell_in_a_slabs_profile_open()
    {
        string profile =
            $"[IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,{Polyline("0,0 8,0 8,6 0,6")},({Polyline("1,1 3,1 3,3 1,3")}))]";
        model.Opening(model.Element("slab", Extrusion(profile, 0.2), "IFCSLAB"), Block("5,1,-1", "1,1,2"));

        Mesh slab = model.Load().Objects[0].Frames[0];

        Assert.False(Blocks(slab, new(2, 2.1, -1), new(2, 2.1, 1)));
        Assert.Equal((48 - 4 - 1) * 0.2, Volume(slab), 1e-4);
    }

    [Fact]
    public void An_opening_cuts_a_sheet_and_adds_no_reveal()
    {
        string points = "[IFCCARTESIANPOINTLIST3D(((0,0.1,0),(6,0.1,0),(6,0.1,3),(0,0.1,3)))]";
        model.Opening(model.Element("sheet", $"[IFCTRIANGULATEDFACESET({points},$,.F.,((1,2,3),(1,3,4)),$)]"), Window);

        Assert.Equal(14, model.Load().Area(), 1e-4);
    }

    [Fact]
    public void A_slab_takes_400_round_openings()
    {
        string slab = model.Element("slab", Block("0,0,0", "20,20,1"));
        string hole = model.Add($"[IFCRIGHTCIRCULARCYLINDER({At("0.5,0.5,0")},1,0.25)]");
        for (int i = 0; i < 400; i++)
            model.Opening(slab, hole, $"[IFCLOCALPLACEMENT($,{At($"{i / 20},{i % 20},0")})]");

        Assert.Equal(400 * (1 - Math.PI / 16), Volume(model.Load().Objects[0].Frames[0]), 1.0);
    }

    // Boxes on a grid touch and overlap in every way that is hard, and their volume is a count of cells.
    [Fact]
    public void Random_booleans_of_turned_boxes_have_the_volume_of_their_cells()
    {
        var random = new Random(1);
        (string Item, HashSet<Vec3> Cells) Solid(int depth)
        {
            if (depth == 0)
            {
                var corner = new Vec3(random.Next(3), random.Next(3), random.Next(3));
                var size = new Vec3(random.Next(1, 4), random.Next(1, 4), random.Next(1, 4));
                var box = new Box(corner, corner + size);
                IEnumerable<Vec3> centres = Enumerable
                    .Range(0, 125)
                    .Select(i => new Vec3(i % 5 + 0.5, i / 5 % 5 + 0.5, i / 25 + 0.5));
                return (
                    Block($"{corner.X},{corner.Y},{corner.Z}", $"{size.X},{size.Y},{size.Z}"),
                    [.. centres.Where(box.Contains)]
                );
            }

            (string first, HashSet<Vec3> a) = Solid(depth - 1);
            (string second, HashSet<Vec3> b) = Solid(random.Next(depth));
            return random.Next(5) switch
            {
                0 => (Boolean("INTERSECTION", first, second), [.. a.Intersect(b)]),
                1 or 2 => (Boolean("UNION", first, second), [.. a.Union(b)]),
                _ => (Boolean("DIFFERENCE", first, second), [.. a.Except(b)]),
            };
        }

        int[] volumes = new int[200];
        const string Turn = "3D(<^3,1,2>,$,<7,1,3>,$,<^1,2,5>)";
        for (int i = 0; i < volumes.Length; i++)
        {
            (string item, HashSet<Vec3> cells) = Solid(3);
            (string hole, HashSet<Vec3> cut) = Solid(1);
            model.Opening(model.Element($"{i}", Mapped(item, Turn)), Mapped(hole, Turn));
            volumes[i] = cells.Except(cut).Count();
        }

        Dictionary<string, double> found = model.Load().Objects.ToDictionary(item => item.Name, item => Volume(item.Frames[0]));

        Assert.All(volumes, (volume, i) => Assert.Equal(volume, found.GetValueOrDefault($"{i}"), 1e-3));
    }

    [Fact]
    public void An_opening_that_cannot_be_meshed_is_a_doubt_and_the_others_are_cut()
    {
        string wall = model.Element("wall", Wall);
        model.Opening(wall, "[IFCSECTIONEDSPINE($,$,$)]");
        model.Opening(wall, Window);

        Scene scene = model.Load();

        HasWindow(scene.Named("wall"), 0.2);
        Assert.Contains("1 element could not have every opening cut: 'wall'", Assert.Single(scene.Doubts));
    }

    [Fact]
    public void A_cut_that_cannot_be_meshed_is_a_doubt_and_the_wall_stays()
    {
        model.Element("wall", Boolean("DIFFERENCE", Boolean("DIFFERENCE", Wall, "[IFCSECTIONEDSPINE($,$,$)]"), Window));

        Scene scene = model.Load();

        HasWindow(scene.Named("wall"), 0.2);
        Assert.Contains("IFCSECTIONEDSPINE is not supported", Assert.Single(scene.Doubts));
    }

    private static void HasWindow(SceneObject wall, double thickness)
    {
        Assert.False(Blocks(wall.Frames[0], new(3, -1, 1.4), new(3, 1, 1.4)));
        Assert.True(Blocks(wall.Frames[0], new(1, -1, 1.4), new(1, 1, 1.4)));
        Assert.Equal(14 * thickness, Volume(wall.Frames[0]), 1e-3);
    }
}
