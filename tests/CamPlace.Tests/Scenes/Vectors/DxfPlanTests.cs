using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.BuiltIn;
using CamPlace.Formats.Scenes.Plans;
using CamPlace.Formats.Scenes.Plans.Vectors;
using Clipper2Lib;
using static CamPlace.Tests.Scenes.Vectors.DrawnFlat;

namespace CamPlace.Tests.Scenes.Vectors;

public sealed class DxfPlanTests
{
    private const string Room = "0 LWPOLYLINE 8 A-WALL 90 4 70 1 10 0 20 0 10 6 20 0 10 6 20 4 10 0 20 4";

    private static readonly string Flat = DxfLines(Walls.Select(Closed), "A-WALL") + DxfPolylines(Clutter, "A-FURN");

    [Fact]
    public void A_single_line_becomes_a_wall_of_10_cm()
    {
        TracedPlan plan = Read(Dxf(Room));

        AssertCovers([Box(-0.05, -0.05, 6.05, 4.05), Clipper.ReversePath(Box(0.05, 0.05, 5.95, 3.95))], plan);
        Assert.Empty(plan.Doubts);
        Assert.Equal(1, plan.MetresPerUnit);
        Assert.Equal(new(6, 0, 0), plan.Drawing.Across);
    }

    [Fact]
    public void Double_lines_are_filled_and_doors_stay_open()
    {
        TracedPlan plan = Read(Dxf(Flat));

        AssertCovers(Walls, plan);
        Assert.Contains("'A-WALL'", Assert.Single(plan.Notes));
        Assert.Empty(plan.Doubts);
    }

    [Fact]
    public void A_legend_on_the_wall_layer_is_no_building() =>
        AssertCovers(Walls, Read(Dxf(Flat + DxfPolylines([Closed(Box(24, 5, 25, 5.4))], "A-WALL") + DxfPolylines(Frame, "0"))));

    [Fact]
    public void An_enlarged_detail_of_a_wall_is_no_building() =>
        AssertCovers(Walls, Read(Dxf(Flat + DxfPolylines([Closed(Box(24, 2, 25.5, 9))], "A-WALL"))));

    [Fact]
    public void With_no_wall_layer_walls_are_found_by_their_shape()
    {
        TracedPlan plan = Read(Dxf(DxfLines(Walls.Select(Closed), "0") + DxfPolylines([.. Frame, .. Clutter.Take(2)], "0")));

        AssertCovers(Walls, plan);
        Assert.Contains("plan.wall_layers", Assert.Single(plan.Doubts));
    }

    [Theory]
    [InlineData(0.001, 0)]
    [InlineData(0.01, 0)]
    [InlineData(1, 0)]
    [InlineData(1, 4)]
    [InlineData(0.001, 6)]
    [InlineData(0.001, 1)]
    [InlineData(0.01, 4)]
    public void A_missing_or_wrong_unit_is_judged_by_the_walls(double unit, int header)
    {
        TracedPlan plan = Read(Dxf(DxfLines(Walls.Select(Closed), "walls", unit), header));

        Assert.Equal(unit, plan.MetresPerUnit);
        AssertCovers(Walls, plan);
        Assert.Contains(header == 0 ? [.. plan.Notes, .. plan.Doubts] : plan.Doubts, text => text.Contains("'units'"));
    }

    [Fact]
    public void The_users_unit_wins() =>
        Assert.Equal(0.3048, DxfPlanReader.Read(Request("a.dxf", unit: 0.3048), Dxf(Room)).MetresPerUnit);

    [Theory]
    [InlineData("0 CIRCLE 40 5", 10 * Math.PI * 0.1)]
    [InlineData("0 ARC 40 5 50 270 51 90", 5 * Math.PI * 0.1)]
    [InlineData("0 ELLIPSE 11 5 40 1 41 0 42 3.14159", 5 * Math.PI * 0.1)]
    [InlineData("0 LWPOLYLINE 43 0.3 10 0 20 0 42 1 10 10 20 0", 5 * Math.PI * 0.3)]
    [InlineData("0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.7071 41 1 10 9 20 0 10 9 20 9 10 0 20 9", 0.45 * Math.PI)]
    [InlineData("0 SOLID 11 8 22 0.25 13 8 23 0.25", 2)]
    [InlineData("0 MLINE 11 0 21 0 13 0 23 1 74 1 41 0 74 1 41 0.25 11 8 21 0 13 0 23 1 74 1 41 0 74 1 41 0.25", 2)]
    [InlineData("0 HATCH 91 1 92 2 72 0 73 1 93 4 10 0 20 0 10 8 20 0 10 8 20 0.25 10 0 20 0.25 75 0 98 1 10 50 20 50", 2)]
    [InlineData("0 HATCH 91 1 92 1 93 2 72 1 10 -1 20 0 11 1 21 0 72 2 10 0 20 0 40 1 50 0 51 180 73 1 75 0", Math.PI / 2)]
    public void Each_kind_of_curve_gives_its_area(string entity, double area)
    {
        TracedPlan plan = DxfPlanReader.Read(Request("a.dxf", unit: 1), Dxf($"{entity} 8 wall"));

        Assert.Equal(area, Clipper.Area(Assert.Single(plan.Layers).Area), 0.025 * area);
    }

    [Fact]
    public void A_positive_bulge_turns_counter_clockwise()
    {
        TracedPlan plan = Read(Dxf("0 POLYLINE 8 wall 0 VERTEX 10 0 20 0 42 1 0 VERTEX 10 10 20 0 0 SEQEND"));

        Assert.Equal(-5, plan.Drawing.Lines.Single().Min(point => point.Y), 0.02);
    }

    [Fact]
    public void Nested_blocks_are_placed_and_take_the_layer_that_inserts_them()
    {
        const string Blocks = "0 BLOCK 2 a 0 SOLID 8 0 11 4 22 0.1 13 4 23 0.1 0 ENDBLK 0 BLOCK 2 b 0 INSERT 2 a 50 90 0 ENDBLK";

        AssertCovers([Box(9.8, 1, 10, 9)], Read(Dxf("0 INSERT 8 Walls 2 b 10 10 20 1 41 2 42 2", blocks: Blocks)));
    }

    [Fact]
    public void Frozen_layers_and_dashed_lines_are_no_walls()
    {
        const string Tables = "0 LTYPE 2 DASHED 49 0.5 49 -0.25 0 LAYER 2 old-walls 70 1";
        const string Lines = " 0 LINE 8 old-walls 10 6 20 5 11 6 21 11 0 LINE 8 A-WALL 6 DASHED 10 8 20 5 11 8 21 11";

        AssertCovers(Walls, Read(Dxf(Flat + Lines, tables: Tables)));
    }

    [Fact]
    public void Layers_take_a_role_and_a_height()
    {
        string entities = DxfLines(Walls.Select(Closed), "L1") + DxfPolylines(Clutter.Take(1), "L2")
            + DxfLines([Closed(Box(7, 4.1, 8, 4.2))], "L3");
        PlanLayerConfig[] layers = [new() { Names = ["l2"], HeightM = 0.75 }, new() { Names = ["*3"], Role = Role.Transparent }];

        TracedPlan plan = Read(Dxf(entities), new() { WallLayers = ["L1"], Layers = layers });

        AssertCovers(Walls, plan);
        AssertCovers([Box(6.5, 8, 8.3, 8.9)], plan, ObjectKind.Fitting);
        AssertCovers([Box(7, 4.1, 8, 4.2)], plan, ObjectKind.Glazing);
        Assert.Equal([null, 0.75, null], plan.Layers.Select(layer => layer.HeightM));
        Assert.Equal([null, null, Role.Transparent], plan.Layers.Select(layer => layer.Role));
    }

    [Fact]
    public void A_window_of_two_lines_fills_its_gap_in_a_thick_wall()
    {
        string walls = DxfPolylines([Closed(Box(0, 0, 4, 0.7)), Closed(Box(6, 0, 10, 0.7))], "Wand");
        const string Window = " 0 LINE 8 Fenster 10 4 20 0.02 11 6 21 0.02 0 LINE 8 Fenster 10 4 20 0.68 11 6 21 0.68";

        AssertCovers([Box(4, 0, 6, 0.7)], DxfPlanReader.Read(Request("a.dxf", unit: 1), Dxf(walls + Window)), ObjectKind.Glazing);
    }

    [Fact]
    public void A_pattern_that_matches_nothing_lists_the_layers()
    {
        var refusal = Assert.Throws<ConfigException>(() => Read(Dxf(Flat), new() { WallLayers = ["mur*"] }));

        Assert.Equal("scene.parts[0].plan.wall_layers", refusal.Key);
        Assert.Contains("'A-FURN', 'A-WALL'", refusal.Message);
    }

    [Fact]
    public void A_crop_keeps_one_of_two_storeys()
    {
        byte[] bytes = Dxf(Flat + DxfLines(Clipper.TranslatePaths(Walls, 30, 0).Select(Closed), "A-WALL"));

        Assert.Contains("2 separate groups", Assert.Single(Read(bytes).Doubts));
        AssertCovers(Walls, Read(bytes, new() { Crop = new() { Min = [0, 0], Max = [20, 20] } }));
    }

    [Theory]
    [InlineData("Walls", "A-WALL-FULL|xref$0$A-WALL|Außenwände|MAUERWERK|MURS_EXT|Muros|paredes|Ściany|Стены|墙体|A210|ExtWall")]
    [InlineData("Walls", @"\U+0421\U+0442\U+0435\U+043D\U+044B|Lightweight walls")]
    [InlineData("Glazing", "A-GLAZ|FENSTER|Fenêtres|Curtain Wall|Crystal")]
    [InlineData("Other", "A-WALL-IDEN|wall dimensions|Wall lights|A-DOOR|Möbel")]
    [InlineData("Unknown", "0|murals|Wallpaper|Layer1|wander")]
    public void Layer_names_are_read_in_many_languages(string content, string names) =>
        Assert.All(names.Split('|'), name => Assert.Equal(content, LayerNames.ContentOf(name).ToString()));

    [Fact]
    public void A_flat_drawing_with_thick_lines_and_unknown_entities_is_traced()
    {
        byte[] bytes = Dxf($"{Room} 39 2.5 0 VENDOR_RACK");

        Assert.Empty(DxfReader.Read("a.dxf", bytes).Shapes);
        Assert.Contains("VENDOR_RACK", Assert.Single(Read(bytes).Doubts));
    }

    [Theory]
    [InlineData("0 TEXT", "no lines")]
    [InlineData("0 INSERT 2 a 70 900 71 900", "limit of 5,000,000 points")]
    [InlineData("0 INSERT 2 a 70 80 71 80 44 3 45 3", "200,000 lines")]
    [InlineData("0 INSERT 2 a 70 3000 44 0.0001", "too dense")]
    [InlineData("0 INSERT 2 loop", "nesting")]
    [InlineData("0 LINE 8 wall 11 1e9", "100 km")]
    public void A_drawing_that_is_empty_or_past_a_limit_is_refused(string entities, string words)
    {
        const string Blocks = "0 BLOCK 2 a 0 CIRCLE 40 1 0 ENDBLK 0 BLOCK 2 loop 0 INSERT 2 loop 0 ENDBLK";
        byte[] bytes = Dxf(entities, blocks: Blocks);

        Assert.Contains(words, Assert.Throws<InputException>(() => DxfPlanReader.Read(Request("a.dxf", unit: 1), bytes)).Message);
    }

    [Theory]
    [InlineData("wall")]
    [InlineData("0")]
    public void Any_mutation_is_traced_or_refused(string layer)
    {
        byte[] good = Dxf(
            $"0 LWPOLYLINE 8 {layer} 70 1 43 0.2 10 0 20 0 42 0.3 10 6 20 0 10 6 20 4 "
                + $"0 INSERT 8 {layer} 2 a 41 2 50 30 70 2 44 3 "
                + $"0 HATCH 8 {layer} 91 1 92 1 93 2 72 1 10 -1 20 0 11 1 21 0 72 3 10 0 20 0 11 1 40 0.5 50 0 51 180 73 1 75 0 "
                + $"0 MLINE 8 {layer} 11 0 21 0 13 0 23 1 74 1 41 0.2 11 8 21 0 13 0 23 1 74 1 41 0.2",
            blocks: "0 BLOCK 2 a 0 ARC 40 1 50 0 51 90 210 0 220 0 230 -1 0 ELLIPSE 11 2 40 0.5 "
                + "0 SPLINE 71 1 40 0 40 0 40 1 40 1 10 0 20 0 10 2 20 2 0 ENDBLK"
        );
        foreach (int seed in Mutations.Seeds(100))
        {
            Exception? failure = Record.Exception(() =>
                Assert.All(Read(Mutations.Of(good, seed)).Layers, found => Assert.True(double.IsFinite(Clipper.Area(found.Area))))
            );
            Assert.True(failure is null or InputException, $"Seed {seed}: {failure}");
        }
    }

    private static TracedPlan Read(byte[] bytes, PlanConfig? plan = null) => DxfPlanReader.Read(Request("a.dxf", plan), bytes);
}
