using System.Globalization;
using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using static CamPlace.Tests.Scenes.IfcModel;
using static CamPlace.Tests.Scenes.Loading;

namespace CamPlace.Tests.Scenes;

public sealed class IfcFileTests : IDisposable
{
    private static readonly string Cube = Block("0,0,0", "1,1,1");

    private readonly TempFolder folder = new();
    private readonly IfcModel model = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("duplex")]
    [InlineData("office")]
    [InlineData("hall-on-piles")]
    [InlineData("open-house")]
    public void A_published_building_blocks_the_lines_that_IfcOpenShell_finds_blocked(string name)
    {
        string table = Needs.Shared($"scenes/as-found/{name}/sightlines.csv");
        Scene scene = AutoAxes.With(Directory.GetFiles(Path.GetDirectoryName(table), "*.ifc")).Load();
        (Mesh Mesh, Box Bounds)[] solids =
        [
            .. scene.Objects.Where(item => item.Role != Role.Ignored).Select(item => (item.Frames[0], item.Bounds)),
        ];
        bool Differs(string line)
        {
            double[] values = [.. line.Split(',').Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
            Vec3 End(int i) => scene.Axes.ToWorld(new Vec3(values[i], values[i + 1], values[i + 2]) / scene.Axes.MetresPerUnit);
            Box near = Box.Around([End(0), End(3)]);
            bool isBlocked = solids.Any(solid => !solid.Bounds.Intersect(near).IsEmpty && Blocks(solid.Mesh, End(0), End(3)));
            return isBlocked != (values[6] == 1);
        }

        string[] lines = File.ReadAllLines(table)[1..];

        Assert.Equal(2000, lines.Length);
        Assert.InRange(lines.Count(Differs), 0, 5);
        Assert.Empty(scene.Doubts);
    }

    [Theory]
    [InlineData("", "$", "0,0", 4.8, 2.9, 5.2, 3.1)]
    [InlineData("$,", "<^0,1>", "0,0", 4.9, 2.8, 5.1, 3.2)]
    [InlineData("", "$", "1,2", 2.8, 3.9, 3.2, 4.1)]
    public void A_column_stands_where_its_grid_axes_cross(
        string ifc4x3,
        string direction,
        string offsets,
        double left,
        double front,
        double right,
        double back
    )
    {
        string a = model.Add($"[IFCGRIDAXIS('A',{Polyline("0,3 10,3")},.T.)]");
        string one = model.Add($"[IFCGRIDAXIS('1',{Polyline("5,0 5,6")},.T.)]");
        model.Add($"[IFCGRID('g',$,$,$,$,[IFCLOCALPLACEMENT($,{At("0,0,4")})],$,({a}),({one}),$)]");
        string placement = $"[IFCGRIDPLACEMENT({ifc4x3}[IFCVIRTUALGRIDINTERSECTION(({a},{one}),({offsets}))],{direction})]";
        model.Element("column", Extrusion("[IFCRECTANGLEPROFILEDEF(.AREA.,$,$,0.4,0.2)]", 3), placement: placement);

        model.Load().Spans(new(left, front, 4), new(right, back, 7));
    }

    [Fact]
    public void A_solid_with_georeferenced_corners_is_cut_to_the_millimetre()
    {
        model.Opening(
            model.Element("wall", Block("400000.123,5000000.456,0", "6,0.2,3")),
            Block("400005.123,5000000.456,0", "1,0.2,3")
        );

        model.Load().Spans(new(400_000.123, 5_000_000.456, 0), new(400_005.123, 5_000_000.656, 3));
    }

    [Theory]
    [InlineData("IFCSPACE", "$,.ELEMENT.,.INTERNAL.", ObjectKind.Room)]
    [InlineData("IFCSPACE", "$,.ELEMENT.,.EXTERNAL.", ObjectKind.Unknown)]
    [InlineData("IFCSITE", "$,$", ObjectKind.Ground)]
    [InlineData("IFCGEOGRAPHICELEMENT", "$,.TERRAIN.", ObjectKind.Ground)]
    [InlineData("IFCGEOGRAPHICELEMENT", "$,.VEGETATION.", ObjectKind.Unknown)]
    [InlineData("IFCPILE", "$,$", ObjectKind.Foundation)]
    [InlineData("IFCWALLSTANDARDCASE", "$,$", ObjectKind.Wall)]
    [InlineData("IFCWINDOW", "$,$", ObjectKind.Glazing)]
    [InlineData("IFCDUCTSEGMENT", "$,$", ObjectKind.Fitting)]
    [InlineData("IFCSLAB", "$,$", ObjectKind.Unknown)]
    public void An_elements_class_gives_its_kind(string type, string rest, ObjectKind kind)
    {
        model.Element("wall", Cube);
        model.Element("it", Cube, type, rest: rest);

        Assert.Equal(kind, model.Load().Named("it").Kind);
    }

    [Theory]
    [InlineData(".T.", ObjectKind.Unknown)]
    [InlineData(".F.", ObjectKind.Room)]
    public void A_space_whose_properties_say_external_is_no_room(string isExternal, ObjectKind kind)
    {
        model.Element("wall", Cube);
        string space = model.Element("balcony", Cube, "IFCSPACE");
        string property = $"[IFCPROPERTYSINGLEVALUE('IsExternal',$,IFCBOOLEAN({isExternal}),$)]";
        model.Add($"[IFCRELDEFINESBYPROPERTIES('g',$,$,$,({space}),[IFCPROPERTYSET('g',$,'Pset_SpaceCommon',$,({property}))])]");

        Assert.Equal(kind, model.Load().Named("balcony").Kind);
    }

    [Fact]
    public void A_curtain_walls_plates_are_glazing_and_its_door_is_not()
    {
        model.Assembly("IFCCURTAINWALL", model.Element("plate", Cube, "IFCPLATE"), model.Element("door", Cube, "IFCDOOR"));

        Assert.Equal([ObjectKind.Glazing, ObjectKind.Fitting], model.Load().Objects.Select(item => item.Kind));
    }

    [Fact]
    public void Storeys_are_levels_in_metres()
    {
        var millimetres = new IfcModel { Unit = "IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)" };
        millimetres.Element("wall", Block("0,0,0", "5000,200,6000"));
        string building = millimetres.Add($"[IFCLOCALPLACEMENT($,{At("0,0,500")})]");
        millimetres.Add($"[IFCBUILDINGSTOREY('g',$,'upper',$,$,[IFCLOCALPLACEMENT({building},{At("0,0,3500")})],$,$,$,3500)]");
        millimetres.Add("[IFCBUILDINGSTOREY('g',$,'cellar',$,$,$,$,$,$,-2000)]");

        Assert.Equal([new("cellar", -2), new("upper", 4)], millimetres.Load().Levels);
    }

    [Theory]
    [InlineData("[IFCSECTIONEDSPINE($,$,$)]", "IFCSECTIONEDSPINE is not supported")]
    [InlineData("#99", "needs the entity '#99'")]
    [InlineData("[IFCBLOCK($,1,x,1)]", "has 'x' where a finite number belongs")]
    [InlineData("[IFCCSGSOLID(#100)]", "contains itself")]
    [InlineData("[IFCBOOLEANRESULT(.UNION.,#100,#100)]", "contains itself")]
    public void An_element_that_cannot_be_meshed_is_named_and_the_rest_is_read(string item, string cause)
    {
        model.Element("railing", item);
        model.Element("wall", Cube);

        Scene scene = model.Load();

        Assert.Equal("wall", Assert.Single(scene.Objects).Name);
        Assert.StartsWith("a.ifc: 1 element could not be meshed, in whole or in part: 'railing'", Assert.Single(scene.Doubts));
        Assert.Contains(cause, scene.Doubts[0]);
    }

    [Fact]
    public void Each_instance_of_a_map_with_a_bad_item_is_counted_and_keeps_its_good_item()
    {
        string shared = model.Add(IfcSolidTests.Mapped($"[IFCSECTIONEDSPINE($,$,$)],{Cube}", "3D($,$,<0,0,0>,$,$)"));
        for (int i = 0; i < 12; i++)
            model.Element($"chair {i}", shared);

        Scene scene = model.Load();

        Assert.Equal(12 * 6, scene.Area(), 1e-4);
        Assert.Matches("12 elements could not be meshed.*'chair 9' .* and 2 more", Assert.Single(scene.Doubts));
    }

    [Fact]
    public void A_sweep_with_billions_of_faces_is_left_out()
    {
        string circle = model.Add($"[IFCCOMPOSITECURVESEGMENT($,.T.,[IFCCIRCLE({At("0,0,0")},1000)])]");
        string path = $"[IFCCOMPOSITECURVE(({string.Join(',', Enumerable.Repeat(circle, 200))}),.F.)]";
        model.Element("hose", $"[IFCSWEPTDISKSOLID({path},500,$,$,$)]");
        model.Element("wall", Cube);

        Assert.Contains("more work to mesh than the limit", Assert.Single(model.Load().Doubts));
    }

    [Fact]
    public void Comments_may_stand_before_the_header_and_among_attributes()
    {
        model.Element("a /* b */", Block("0,0,0", "1,/* it's y, in m; */2,3"));

        Scene scene = AutoAxes.With(folder.Write("a.ifc", "/* exported */\n" + model.Text)).Load();

        scene.Named("a /* b */").Bounds.Spans(default, new(1, 2, 3));
    }

    [Fact]
    public void A_zipped_file_is_read()
    {
        model.Element("wall", Cube);
        byte[] zip = Zip(("__MACOSX/._m.ifc", "x"), ("model/M.IFC", model.Text), ("wood.png", "x"));

        Assert.Equal(6, AutoAxes.With(folder.Write("a.ifcZIP", zip)).Load().Area(), 1e-5);
    }

    [Fact]
    public void The_published_zipped_file_has_four_walls_and_a_floor()
    {
        Scene scene = AutoAxes.With(Needs.Shared("scenes/as-found/zipped-ifc/4walls1floorSite.ifczip")).Load();

        Assert.Equal(4, scene.Objects.Count(item => item.Matches("IfcWall")));
        Assert.Single(scene.Objects, item => item.Matches("IfcSlab"));
    }

    [Fact]
    public void An_archive_that_is_no_single_model_of_a_fair_size_is_refused()
    {
        string Refusal(byte[] zip) => AutoAxes.With(folder.Write("a.ifczip", zip)).Refusal();

        Assert.Contains("unpacks to more than", Refusal(Zip(("a.ifc", new(' ', 17 << 20)))));
        Assert.Contains("holds no .ifc file", Refusal(Zip(("a.ifcxml", "<ifc/>"))));
        Assert.Contains("holds 2 .ifc files", Refusal(Zip(("a.ifc", "x"), ("b.ifc", "x"))));
        Assert.Contains("not a whole zip archive", Refusal(Zip(("a.ifc", model.Text))[..100]));
    }

    [Fact]
    public void Asking_for_IfcConvert_where_it_is_missing_says_how_to_get_it()
    {
        SceneConfig config = new SceneConfig { Importer = Importer.IfcConvert }.With(folder.Write("a.ifc", Samples.Ifc));

        Assert.Contains(
            "conda-forge: ifcopenshell",
            Assert.Throws<MachineException>(() => config.Load(new() { ProgramPath = "" })).Message
        );
    }

    [Fact]
    public void IfcConverts_triangles_get_the_files_names_and_unit()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("The stand-in for IfcConvert is a shell script.");
            return;
        }
        string program = folder.Write(
            "IfcConvert",
            "#!/bin/sh\nprintf 'g id-20\\nv 0 0 0\\nv 4 0 0\\nv 0 0 3\\nf 1 2 3\\n' > \"$2\"\n"
        );
        File.SetUnixFileMode(program, UnixFileMode.UserRead | UnixFileMode.UserExecute);

        Scene scene = new SceneConfig { Importer = Importer.IfcConvert }
            .With(folder.Write("a.ifc", Samples.Ifc))
            .Load(new() { ProgramPath = Path.GetDirectoryName(program) });

        Assert.Equal(ObjectKind.Wall, scene.Named("Außenwand").Kind);
        scene.Spans(default, new(4000, 0, 3000), 0.01);
        Assert.Contains("5 elements got no triangles from IfcConvert: 'column'", Assert.Single(scene.Doubts));
    }
}
