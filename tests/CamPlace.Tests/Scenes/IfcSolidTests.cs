using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using static CamPlace.Tests.Scenes.IfcModel;

namespace CamPlace.Tests.Scenes;

/// <summary>Each kind of solid, against its volume and its box by arithmetic.</summary>
public sealed class IfcSolidTests
{
    private const double Pi = Math.PI;
    private const string Square = "[IFCRECTANGLEPROFILEDEF(.AREA.,$,$,2,2)]";
    private const string UnitCircle = "[IFCCIRCLE([IFCAXIS2PLACEMENT2D(<0,0>,$)],1)]";

    private static readonly string Cube = Block("0,0,0", "2,2,2");

    private static readonly Dictionary<string, Known> Solids = new()
    {
        ["I"] = Profile("IFCISHAPEPROFILEDEF", "2,4,0.2,0.5,$", 2 + 0.6, 1, 2),
        ["I with fillets"] = Profile("IFCISHAPEPROFILEDEF", "2,4,0.2,0.5,0.5", 2.6 + (4 - Pi) / 4, 1, 2),
        ["asymmetric I"] = Profile("IFCASYMMETRICISHAPEPROFILEDEF", "2,4,0.2,0.5,$,1,0.25,$", 1 + 0.25 + 0.65, 1, 2),
        ["L"] = Profile("IFCLSHAPEPROFILEDEF", "4,2,0.5,$,$,$", 2 + 0.75, 1, 2),
        ["T"] = Profile("IFCTSHAPEPROFILEDEF", "4,2,0.2,0.5,$,$,$,$,$", 1 + 0.7, 1, 2),
        ["U"] = Profile("IFCUSHAPEPROFILEDEF", "4,2,0.2,0.5,$,$,$", 2 + 0.6, 1, 2),
        ["C"] = Profile("IFCCSHAPEPROFILEDEF", "4,2,0.2,1,$", 8 - 1.6 * 3.6 - 0.2 * 2, 1, 2),
        ["Z"] = Profile("IFCZSHAPEPROFILEDEF", "4,2,0.2,0.5,$,$", 2 + 0.6, 1.9, 2),
        ["hollow rectangle"] = Profile("IFCRECTANGLEHOLLOWPROFILEDEF", "4,4,0.2,$,$", 16 - 3.6 * 3.6, 2, 2),
        ["rounded rectangle"] = Profile("IFCROUNDEDRECTANGLEPROFILEDEF", "4,2,1", 4 + Pi, 2, 1),
        ["hollow circle"] = Profile("IFCCIRCLEHOLLOWPROFILEDEF", "2,1", 3 * Pi, 2, 2),
        ["ellipse"] = Profile("IFCELLIPSEPROFILEDEF", "2,1", 2 * Pi, 2, 1),
        ["trapezium"] = Profile("IFCTRAPEZIUMPROFILEDEF", "4,2,2,0.5", 6, 2, 1),
        ["derived"] = new(
            Extrusion(
                $"[IFCDERIVEDPROFILEDEF(.AREA.,$,{Square},[IFCCARTESIANTRANSFORMATIONOPERATOR2DNONUNIFORM($,$,<5,0>,2,3)],$)]"
            ),
            24,
            new(3, -3, 0),
            new(7, 3, 1)
        ),
        ["mirrored"] = new(
            Extrusion($"[IFCMIRROREDPROFILEDEF(.AREA.,$,{Closed(Polyline("1,0 3,0 1,2 1,0"))},*,$)]"),
            2,
            new(-3, 0, 0),
            new(-1, 2, 1)
        ),
        ["composite"] = new(
            Extrusion($"[IFCCOMPOSITEPROFILEDEF(.AREA.,$,({Square},{Closed(Polyline("1,0 3,0 3,1 1,1 1,0"))}),$)]"),
            6,
            new(-1, -1, 0),
            new(3, 1, 1)
        ),
        ["centre line"] = new(
            Extrusion($"[IFCCENTERLINEPROFILEDEF(.AREA.,$,{Polyline("0,0 3,0 3,2")},0.2)]"),
            1,
            new(0, -0.1, 0),
            new(3.1, 2, 1)
        ),
        ["round void"] = new(
            Extrusion($"[IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,{Polyline("-2,-2 -2,2 2,2 2,-2")},({UnitCircle}))]"),
            16 - Pi,
            new(-2, -2, 0),
            new(2, 2, 1)
        ),
        ["overlapping voids"] = new(
            Extrusion(
                $"[IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,{Polyline("0,0 5,0 5,5 0,5")},"
                    + $"({Polyline("1,1 3,1 3,3 1,3")},{Polyline("2,2 2,4 4,4 4,2")}))]"
            ),
            25 - 7,
            default,
            new(5, 5, 1)
        ),
        ["composite curve"] = new(
            Extrusion(Closed($"[IFCCOMPOSITECURVE(({Segment(Polyline("-1,0 1,0"))},{Segment(Arc(180, 0, ".F."), ".F.")}),.F.)]")),
            Pi / 2,
            new(-1, 0, 0),
            new(1, 1, 1)
        ),
        ["indexed arc"] = new(
            Extrusion(
                Closed(
                    "[IFCINDEXEDPOLYCURVE([IFCCARTESIANPOINTLIST2D(((1,0),(0,-1),(-1,0)))],"
                        + "(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,1))),$)]"
                )
            ),
            Pi / 2,
            new(-1, -1, 0),
            new(1, 0, 1)
        ),

        // A parabola's segment has two thirds of the area of the box around it.
        ["B-spline"] = new(
            Extrusion(Closed($"[IFCBSPLINECURVEWITHKNOTS(2,({Points("0,0 1,6 2,0")}),$,.F.,.F.,(3,3),(0,1),$)]")),
            4,
            default,
            new(2, 3, 1)
        ),
        ["rational B-spline"] = new(
            Extrusion(
                Closed(
                    $"[IFCRATIONALBSPLINECURVEWITHKNOTS(2,({Points("4,0 4,4 0,4")}),$,.F.,.F.,(3,3),(0,1),$,(1,0.70710678,1))]"
                )
            ),
            4 * Pi - 8,
            default,
            new(4, 4, 1)
        ),
        ["slanted extrusion"] = new($"[IFCEXTRUDEDAREASOLID({Square},$,<^3,0,-4>,5)]", 16, new(-1, -1, -4), new(4, 1, 0)),
        ["tapered extrusion"] = new(
            $"[IFCEXTRUDEDAREASOLIDTAPERED({Disk(2)},$,<^0,0,1>,3,{Disk(1)})]",
            7 * Pi,
            new(-2, -2, 0),
            new(2, 2, 3)
        ),
        ["revolution"] = new(Revolution(90), 4 * 3 * Pi / 2, new(-1, -1, 0), new(3, 1, 4)),
        ["full revolution"] = new(Revolution(360), 4 * 3 * 2 * Pi, new(-1, -1, -4), new(7, 1, 4)),
        ["swept disk"] = new(
            $"[IFCSWEPTDISKSOLID({Polyline("0,0,0 4,0,0 4,3,0")},1,0.5,$,$)]",
            7 * 0.75 * Pi,
            new(0, -1, -1),
            new(5, 3, 1)
        ),
        ["trimmed swept disk"] = new(
            $"[IFCSWEPTDISKSOLID({Polyline("0,0,0 4,0,0 4,3,0")},1,$,0.25,0.75)]",
            2 * Pi,
            new(1, -1, -1),
            new(3, 1, 1)
        ),
        ["fixed reference sweep"] = new(DirectrixSweep("FIXEDREFERENCE", "<^0,0,1>"), 14, new(0, -0.5, -1), new(4.5, 3, 1)),
        ["surface curve sweep"] = new(
            DirectrixSweep("SURFACECURVE", $"[IFCPLANE({At("0,0,0")})]"),
            14,
            new(0, -0.5, -1),
            new(4.5, 3, 1)
        ),
        ["pyramid"] = new($"[IFCCSGSOLID([IFCRECTANGULARPYRAMID({At("1,0,0")},2,4,3)])]", 8, new(1, 0, 0), new(3, 4, 3)),
        ["cylinder"] = new($"[IFCRIGHTCIRCULARCYLINDER({At("0,0,0")},3,1)]", 3 * Pi, new(-1, -1, 0), new(1, 1, 3)),
        ["cone"] = new($"[IFCRIGHTCIRCULARCONE({At("0,0,0")},3,1)]", Pi, new(-1, -1, 0), new(1, 1, 3)),
        ["sphere"] = new($"[IFCSPHERE({At("0,0,0")},1)]", 4 * Pi / 3, new(-1, -1, -1), new(1, 1, 1)),
        ["faceted B-rep"] = new(Brep(2, 3, 4), 24, default, new(2, 3, 4)),
        ["triangles through a table"] = new(
            "[IFCTRIANGULATEDFACESET([IFCCARTESIANPOINTLIST3D(((9,9,9),(0,0,0),(1,0,0),(0,2,0),(0,0,3)))],$,.T.,"
                + "((1,3,2),(1,2,4),(2,3,4),(3,1,4)),(2,3,4,5))]",
            1,
            default,
            new(1, 2, 3)
        ),
        ["B-rep of a cylinder"] = new(
            AdvancedBrep(
                Face($"[IFCCYLINDRICALSURFACE({At("0,0,0")},1)]", Rim(0, ".T."), Rim(3, ".F.")),
                Face($"[IFCPLANE({At("0,0,3")})]", Rim(3, ".T.")),
                Face($"[IFCPLANE({At("0,0,0", "0,0,-1")})]", Rim(0, ".F."))
            ),
            3 * Pi,
            new(-1, -1, 0),
            new(1, 1, 3)
        ),
        ["B-rep of a dome"] = new(Dome("0,0,1"), 2 * Pi / 3, new(-1, -1, 0), new(1, 1, 1)),
        ["B-rep of a dome whose rim passes the poles"] = new(Dome("0,1,0"), 2 * Pi / 3, new(-1, -1, 0), new(1, 1, 1)),
        ["B-rep of half a torus"] = new(
            AdvancedBrep(
                Face($"[IFCTOROIDALSURFACE({At("0,0,0")},2,1)]", Rim(0, ".T.", 3), Rim(0, ".F.")),
                Face($"[IFCPLANE({At("0,0,0", "0,0,-1")})]", Rim(0, ".F.", 3), Rim(0, ".T."))
            ),
            2 * Pi * Pi,
            new(-3, -3, 0),
            new(3, 3, 1)
        ),
        ["clipping"] = new(Boolean("DIFFERENCE", Cube, $"[IFCHALFSPACESOLID({Diagonal},.F.)]"), 4, default, new(2, 2, 2)),
        ["clipping from below"] = new(
            Boolean("DIFFERENCE", Cube, $"[IFCHALFSPACESOLID([IFCPLANE({At("90,0,0.5")})],.T.)]"),
            6,
            new(0, 0, 0.5),
            new(2, 2, 2)
        ),
        ["bounded clipping"] = new(
            Boolean(
                "DIFFERENCE",
                Cube,
                $"[IFCPOLYGONALBOUNDEDHALFSPACE({Diagonal},.F.,{At("0,0,5")},{Polyline("0,0 2,0 2,1 0,1 0,0")})]"
            ),
            6,
            default,
            new(2, 2, 2)
        ),
        ["union"] = new(Boolean("UNION", Cube, Block("1,1,0", "2,2,2")), 14, default, new(3, 3, 2)),
        ["intersection"] = new(Boolean("INTERSECTION", Cube, Block("1,1,0", "2,2,2")), 2, new(1, 1, 0), new(2, 2, 2)),
        ["difference of a difference"] = new(
            Boolean("DIFFERENCE", Cube, Boolean("DIFFERENCE", Block("1,0,0", "1,2,2"), Block("1,0,0", "1,1,1"))),
            5,
            default,
            new(2, 2, 2)
        ),
        ["nested, stretched and mirrored maps"] = new(
            Mapped(
                Mapped(Block("1,0,0", "1,1,1"), "3DNONUNIFORM($,$,<0,0,0>,2,$,3,4)") + "," + Block("0,0,0", "1,1,1"),
                "3D(<^-1,0,0>,<^0,1,0>,<10,0,0>,$,$)"
            ),
            25,
            new(6, 0, 0),
            new(10, 3, 4)
        ),
    };

    public static TheoryData<string> Kinds => [.. Solids.Keys];

    // Its normal points to +X and +Z.
    private static string Diagonal => $"[IFCPLANE({At("1,0,1", "1,0,1")})]";

    /// <summary>One file with all of them, in centimetres so that the round ones have few faces.</summary>
    internal static string EverySolid()
    {
        var model = new IfcModel { HasDegrees = true, Unit = "IFCSIUNIT(*,.LENGTHUNIT.,.CENTI.,.METRE.)" };
        foreach ((string kind, Known solid) in Solids)
            model.Element(kind, solid.Item);
        return model.Text;
    }

    internal static string Boolean(string operation, string first, string second) =>
        $"[IFCBOOLEANRESULT(.{operation}.,{first},{second})]";

    internal static string Mapped(string items, string target) =>
        $"[IFCMAPPEDITEM([IFCREPRESENTATIONMAP({At("0,0,0")},{Representation(items)})],"
        + $"[IFCCARTESIANTRANSFORMATIONOPERATOR{target}])]";

    /// <summary>A box from the origin. Bit n of <paramref name="flipped"/> turns face n inward.</summary>
    internal static string Brep(double x, double y, double z, int flipped = 0)
    {
        string Corner(char number) => $"<{(number & 1) * x},{(number >> 1 & 1) * y},{(number >> 2 & 1) * z}>";
        IEnumerable<string> faces = "0231 4576 0154 2673 0462 1375"
            .Split(' ')
            .Select(face => $"[IFCPOLYLOOP(({string.Join(',', face.Select(Corner))}))]")
            .Select((loop, i) => $"[IFCFACE(([IFCFACEOUTERBOUND({loop},{((flipped >> i & 1) == 1 ? ".F." : ".T.")})]))]");
        return $"[IFCFACETEDBREP([IFCCLOSEDSHELL(({string.Join(',', faces)}))])]";
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_solid_has_its_volume_and_its_box(string kind)
    {
        Known known = Solids[kind];
        var model = new IfcModel { HasDegrees = true };
        model.Element(kind, known.Item);

        Scene scene = model.Load();

        Assert.Empty(scene.Doubts);
        Assert.Equal(known.Volume, Volume(scene.Objects[0].Frames[0]), 0.01 * known.Volume);
        scene.Spans(known.Min, known.Max, 0.004);
    }

    [Theory]
    [InlineData("IFCLSHAPEPROFILEDEF", "4,2,0.5", -0.9, -1.9, 0.9, 1.9)]
    [InlineData("IFCTSHAPEPROFILEDEF", "4,2,0.2,0.5", 0.9, 1.9, 0.9, -1.9)]
    [InlineData("IFCUSHAPEPROFILEDEF", "4,2,0.2,0.5", -0.9, 0, 0.9, 0)]
    [InlineData("IFCCSHAPEPROFILEDEF", "4,2,0.2,1", -0.9, 0, 0.9, 0)]
    [InlineData("IFCZSHAPEPROFILEDEF", "4,2,0.2,0.5", 1, -1.9, 1, 1.9)]
    public void A_steel_profile_faces_as_specified(string type, string sizes, double x, double y, double freeX, double freeY)
    {
        var model = new IfcModel();
        model.Element("post", Extrusion($"[{type}(.AREA.,$,$,{sizes})]"));

        Mesh post = model.Load().Objects[0].Frames[0];

        Assert.True(Blocks(post, new(x, y, -1), new(x, y, 2)));
        Assert.False(Blocks(post, new(freeX, freeY, -1), new(freeX, freeY, 2)));
    }

    [Fact]
    public void A_hollow_shaft_is_open_and_has_32_triangles()
    {
        var model = new IfcModel();
        model.Element("shaft", Solids["hollow rectangle"].Item);

        Mesh shaft = model.Load().Objects[0].Frames[0];

        Assert.Equal(32, shaft.TriangleCount);
        Assert.False(Blocks(shaft, new(0.1, 0, -1), new(0.1, 0, 2)));
    }

    [Fact]
    public void An_I_column_is_centred_on_its_position()
    {
        var model = new IfcModel();
        model.Element(
            "column",
            Extrusion("[IFCISHAPEPROFILEDEF(.AREA.,$,[IFCAXIS2PLACEMENT2D(<5,3>,$)],0.4,0.8,0.02,0.03,$)]", 3)
        );

        model.Load().Spans(new(4.8, 2.6, 0), new(5.2, 3.4, 3));
    }

    [Fact]
    public void A_rack_keeps_its_posts_beside_its_foot()
    {
        var model = new IfcModel();
        string posts =
            $"{Extrusion("[IFCLSHAPEPROFILEDEF(.AREA.,$,$,0.2,0.2,0.02)]", 3)},"
            + Extrusion("[IFCUSHAPEPROFILEDEF(.AREA.,$,$,0.2,0.1,0.02,0.02)]", 2, "1,0,0");
        model.Element("rack", $"{Block("0,0,0", "1,0.1,0.1")},{posts}");

        model.Load().Spans(new(-0.1, -0.1, 0), new(1.05, 0.1, 3));
    }

    [Fact]
    public void A_twisted_surface_that_is_straight_both_ways_keeps_its_saddle()
    {
        var model = new IfcModel();
        string points = $"(({Points("0,0,0 0,2,1")}),({Points("2,0,1 2,2,0")}))";
        model.Element("roof", $"[IFCBSPLINESURFACEWITHKNOTS(1,1,{points},$,.F.,.F.,.F.,(2,2),(2,2),(0,1),(0,1),$)]");

        Assert.True(Blocks(model.Load().Objects[0].Frames[0], new(1.01, 1.02, 0.49), new(1.01, 1.02, 0.51)));
    }

    [Theory]
    [InlineData("0,0,1")]
    [InlineData("0,0,-1")]
    public void An_elbow_lies_outside_its_throat_even_if_its_surface_is_mirrored(string axis)
    {
        var model = new IfcModel { HasDegrees = true };
        string throat = model.Add(Arc(0, 90, ".T."));
        string surface =
            $"[IFCSURFACEOFLINEAREXTRUSION([IFCARBITRARYOPENPROFILEDEF($,$,{throat})],{At("0,0,0", axis)},<^{axis}>,1)]";
        string profile = "[IFCRECTANGLEPROFILEDEF(.AREA.,$,[IFCAXIS2PLACEMENT2D(<0.5,0>,$)],1,1)]";
        model.Element("elbow", $"[IFCSURFACECURVESWEPTAREASOLID({profile},$,{throat},0,90,{surface})]");

        Assert.Equal(3 * Pi / 4, Volume(model.Load().Objects[0].Frames[0]), 0.1);
    }

    [Fact]
    public void A_face_whose_extruded_surface_is_misplaced_follows_its_edges()
    {
        string Edge(string from, string to, string curve, string sense) =>
            $"[IFCORIENTEDEDGE(*,*,[IFCEDGECURVE([IFCVERTEXPOINT(<{from}>)],[IFCVERTEXPOINT(<{to}>)],{curve},{sense})],.T.)]";
        string[] edges =
        [
            Edge("1,0,0", "0,-1,0", UnitCircle, ".T."),
            Edge("0,-1,0", "0,-1,2", Polyline("0,-1,0 0,-1,2"), ".T."),
            Edge("0,-1,2", "1,0,2", $"[IFCCIRCLE({At("0,0,2")},1)]", ".F."),
            Edge("1,0,2", "1,0,0", Polyline("1,0,2 1,0,0"), ".T."),
        ];
        string surface = $"[IFCSURFACEOFLINEAREXTRUSION({Disk(1)},{At("50,0,0")},<^0,0,1>,2)]";
        var model = new IfcModel();
        model.Element("shell", AdvancedBrep(Face(surface, $"[IFCFACEBOUND([IFCEDGELOOP(({string.Join(',', edges)}))],.T.)]")));

        Scene scene = model.Load();

        Assert.Empty(scene.Doubts);
        Assert.Equal(3 * Pi, scene.Area(), 0.02);
    }

    [Fact]
    public void Two_outlines_in_one_face_are_both_filled()
    {
        string Bound(string points) => $"[IFCFACEOUTERBOUND([IFCPOLYLOOP(({Points(points)}))],.T.)]";
        string face = $"[IFCFACE(({Bound("0,0,0 1,0,0 1,1,0 0,1,0")},{Bound("2,0,0 2,1,0 3,1,0 3,0,0")}))]";
        var model = new IfcModel();
        model.Element("panels", $"[IFCSHELLBASEDSURFACEMODEL(([IFCOPENSHELL(({face}))]))]");

        Assert.Equal(2, model.Load().Area(), 1e-5);
    }

    private static Known Profile(string type, string sizes, double area, double halfX, double halfY) =>
        new(Extrusion($"[{type}(.AREA.,$,$,{sizes})]"), area, new(-halfX, -halfY, 0), new(halfX, halfY, 1));

    private static string Closed(string curve) => $"[IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{curve})]";

    private static string Disk(double radius) => $"[IFCCIRCLEPROFILEDEF(.AREA.,$,$,{radius})]";

    private static string Segment(string curve, string sense = ".T.") => $"[IFCCOMPOSITECURVESEGMENT($,{sense},{curve})]";

    private static string Arc(double from, double to, string sense) =>
        $"[IFCTRIMMEDCURVE({UnitCircle},(IFCPARAMETERVALUE({from})),(IFCPARAMETERVALUE({to})),{sense},.PARAMETER.)]";

    private static string Revolution(double degrees) =>
        $"[IFCREVOLVEDAREASOLID({Square},$,[IFCAXIS1PLACEMENT(<3,0,0>,<^0,1,0>)],{degrees})]";

    private static string DirectrixSweep(string kind, string reference) =>
        $"[IFC{kind}SWEPTAREASOLID([IFCRECTANGLEPROFILEDEF(.AREA.,$,$,2,1)],$,{Polyline("0,0,0 4,0,0 4,3,0")},$,$,{reference})]";

    private static string AdvancedBrep(params string[] faces) =>
        $"[IFCADVANCEDBREP([IFCCLOSEDSHELL(({string.Join(',', faces)}))])]";

    private static string Face(string surface, params string[] bounds) =>
        $"[IFCADVANCEDFACE(({string.Join(',', bounds)}),{surface},.T.)]";

    private static string Rim(double z, string sense, double radius = 1)
    {
        string vertex = $"[IFCVERTEXPOINT(<{radius},0,{z}>)]";
        string edge = $"[IFCEDGECURVE({vertex},{vertex},[IFCCIRCLE({At($"0,0,{z}")},{radius})],.T.)]";
        return $"[IFCFACEBOUND([IFCEDGELOOP(([IFCORIENTEDEDGE(*,*,{edge},{sense})]))],.T.)]";
    }

    private static string Dome(string axis) =>
        AdvancedBrep(
            Face($"[IFCSPHERICALSURFACE({At("0,0,0", axis)},1)]", Rim(0, ".T.")),
            Face($"[IFCPLANE({At("0,0,0", "0,0,-1")})]", Rim(0, ".F."))
        );

    private sealed record Known(string Item, double Volume, Vec3 Min, Vec3 Max);
}
