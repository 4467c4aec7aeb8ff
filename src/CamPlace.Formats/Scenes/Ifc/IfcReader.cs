using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Cad;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Step;
using static CamPlace.Formats.Scenes.Ifc.IfcWriter;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>
/// Reads IFC2x3 and IFC4, with Assimp making the triangles. Given the file itself, Assimp drops the elements whose class or
/// container it does not know, mangles names, and rounds georeferenced coordinates. So it gets every element as a numbered
/// proxy at zero, and names and placements are added here.
/// </summary>
internal sealed class IfcReader
{
    private static readonly string[] NonBodyRepresentations =
    [
        "Axis",
        "FootPrint",
        "Box",
        "Annotation",
        "Clearance",
        "Profile",
        "Plan",
        "CoG",
        "Lighting",
        "Reference",
    ];

    private static readonly string[] NonPhysicalTypes =
    [
        "IFCOPENINGELEMENT",
        "IFCOPENINGSTANDARDCASE",
        "IFCVOIDINGFEATURE",
        "IFCANNOTATION",
        "IFCGRID",
        "IFCVIRTUALELEMENT",
    ];

    private readonly StepFile file;
    private readonly IfcWriter writer = new();
    private readonly IfcGeometry geometry;
    private readonly StepEntity project;
    private readonly StepEntity[] units;
    private readonly double metresPerUnit;
    private readonly string owner;
    private readonly string context;

    private IfcReader(StepFile file)
    {
        this.file = file;
        project = file.OfType("IFCPROJECT").FirstOrDefault()
            ?? throw new InputException($"{file.Path}: there is no IFCPROJECT in it. Export the model again as IFC.");
        units = [.. project.Optional(8)?.All(0).Where(unit => unit[1] is ".LENGTHUNIT." or ".PLANEANGLEUNIT.") ?? []];
        metresPerUnit = units.FirstOrDefault(unit => unit[1] == ".LENGTHUNIT.") is { } length ? InMetres(length, 0) : 0;
        owner = writer.Add("IFCOWNERHISTORY", "$", "$", "$", ".NOCHANGE.", "$", "$", "$", "0");
        context = writer.Add(
            "IFCGEOMETRICREPRESENTATIONCONTEXT",
            "$",
            "'Model'",
            "3",
            "0.00001",
            writer.Axes(Affine.Identity),
            "$"
        );
        geometry = new(writer, context, metresPerUnit > 0 ? metresPerUnit : 0.001);
    }

    public static Model Read(string path, byte[] bytes, AssimpReader assimp) => new IfcReader(new(path, bytes)).Read(assimp);

    private Model Read(AssimpReader assimp)
    {
        StepEntity[] products = [.. file.Entities.Where(IsSolidProduct)];
        if (products.Length == 0)
            return new([]);

        new InstanceCounter<StepEntity>(file.Path, entity => (0, Instances(entity, products).Select(item => (item, 1.0)))).Check(
            project
        );
        ILookup<StepEntity, StepEntity> openings = file.OfType("IFCRELVOIDSELEMENT")
            .ToLookup(rel => rel.Required(4), rel => rel.Required(5));
        (string Link, Affine Transform)[] proxies = [.. products.Select(product => AddProxy(product, openings[product]))];
        AddProject(proxies.Select(proxy => proxy.Link));

        Model meshed = assimp.Read(file.Path, ".ifc", writer.Finish());
        ILookup<string?, Surface> surfaces = meshed.Shapes.ToLookup(ProxyNumber, shape => shape.First);
        Surface SurfaceOf(StepEntity product) => Surface.Join([.. surfaces[$"{product.Id}"]]);

        var names = new IfcNames(file);
        Affine world = WorldPlacement();
        ILookup<bool, Shape> shapes = products
            .Zip(proxies, (product, proxy) => names.Shape(product, SurfaceOf(product).Transformed(world * proxy.Transform)))
            .ToLookup(shape => shape.First.TriangleCount > 0);
        return new([.. shapes[true]])
        {
            MetresPerUnit = metresPerUnit > 0 ? metresPerUnit : null,
            Up = UpAxis.Z,
            Levels = [.. file.OfType("IFCBUILDINGSTOREY").Select(storey => (StepFile.Unquote(storey[2]), world * FloorOf(storey)))],
            Notes = [.. OmissionNotes([.. shapes[false].Where(shape => shape.Role != Role.Ignored)])],
        };
    }

    private Vec3 FloorOf(StepEntity storey) =>
        storey.Optional(5) is null && storey[9] != "$"
            ? new(0, 0, storey.Number(storey[9]))
            : IfcPlacement.Of(file.Path, storey).Offset;

    // Assimp names a proxy's node CLASS_NAME_GUID, and may hang others below it.
    private static string? ProxyNumber(Shape shape) =>
        shape.Names.Select(name => name.Split('_')).FirstOrDefault(words => words is ["IfcBuildingElementProxy", _, ..])?[1];

    private IEnumerable<string> OmissionNotes(Shape[] lost)
    {
        const string Remedy = "Export as IFC with tessellated geometry (Reference View), or as GLB.";
        if (geometry.Unread.Count > 0)
            yield return $"{string.Join(", ", geometry.Unread)} cannot be read and are left out. {Remedy}";
        if (lost.Length > 0)
            yield return $"Assimp made no triangles for {lost.Length} of its elements, such as '{lost[0].Name}'. {Remedy}";
    }

    // A product of any class has its shape as its seventh attribute.
    // Its first is a string, which cheaply rules out most entities.
    private static bool IsSolidProduct(StepEntity entity) =>
        entity.Text[1..].TrimStart() is ['\'', ..]
        && !entity.Type.StartsWith("IFCREL", StringComparison.Ordinal)
        && !NonPhysicalTypes.Contains(entity.Type)
        && Body(entity).Any();

    /// <summary>The items of a product's first representation that is not a drawing or an envelope.</summary>
    private static IEnumerable<StepEntity> Body(StepEntity product) =>
        product.Optional(6) is { Type: "IFCPRODUCTDEFINITIONSHAPE" } shape
            ? shape
                .All(2)
                .Where(representation => representation.Type == "IFCSHAPEREPRESENTATION")
                .Where(representation =>
                    !NonBodyRepresentations.Contains(StepFile.Unquote(representation[1]), StringComparer.OrdinalIgnoreCase)
                )
                .OrderBy(representation => representation[1] != "'Body'")
                .Take(1)
                .SelectMany(representation => representation.All(3))
            : [];

    /// <summary>The mapped items directly within the project, or within another mapped item.</summary>
    private IEnumerable<StepEntity> Instances(StepEntity entity, StepEntity[] products) =>
        (entity == project ? products.SelectMany(Body) : entity.Required(0).Required(1).All(3)).Where(item =>
            item.Type == "IFCMAPPEDITEM"
        );

    private (string Link, Affine Transform) AddProxy(StepEntity product, IEnumerable<StepEntity> openings)
    {
        (string shape, Affine transform) = AddShape(product);
        string proxy = AddRooted("IFCBUILDINGELEMENTPROXY", $"{product.Id}", "$", Placement(Affine.Identity), shape, "$", "$");
        foreach (StepEntity opening in openings.Where(opening => Body(opening).Any()))
        {
            (string hole, Affine holeTransform) = AddShape(opening);
            string cutter = AddRooted(
                "IFCOPENINGELEMENT",
                "",
                "$",
                Placement(IfcPlacement.Inverse(transform) * holeTransform),
                hole,
                "$"
            );
            AddRooted("IFCRELVOIDSELEMENT", "", proxy, cutter);
        }
        return (proxy, transform);
    }

    private (string Link, Affine Transform) AddShape(StepEntity product)
    {
        IfcGeometry.Copy body = geometry.AddBody(Body(product));
        return (
            writer.Add("IFCPRODUCTDEFINITIONSHAPE", "$", "$", List(body.Link)),
            IfcPlacement.Of(file.Path, product) * Affine.Translation(body.IsFar ? geometry.FarOrigin : default)
        );
    }

    private void AddProject(IEnumerable<string> proxies)
    {
        string assignment = writer.Add("IFCUNITASSIGNMENT", List(units.Select(unit => geometry.Add(unit).Link)));
        string root = AddRooted("IFCPROJECT", "", "$", "$", "$", List(context), assignment);
        string site = AddRooted("IFCSITE", "", "$", Placement(Affine.Identity), "$", "$", ".ELEMENT.", "$", "$", "$", "$", "$");
        AddRooted("IFCRELAGGREGATES", "", root, List(site));
        AddRooted("IFCRELCONTAINEDINSPATIALSTRUCTURE", "", List(proxies), site);
    }

    private string AddRooted(string type, string name, params string[] rest) =>
        writer.Add(type, ["'0'", owner, $"'{name}'", "$", .. rest]);

    private string Placement(Affine transform) => writer.Add("IFCLOCALPLACEMENT", "$", writer.Axes(transform));

    private Affine WorldPlacement() =>
        file.OfType("IFCGEOMETRICREPRESENTATIONCONTEXT").FirstOrDefault(each => each[2] == "3")?.Optional(4) is { } axes
            ? IfcPlacement.Axes(axes)
            : Affine.Identity;

    private static double InMetres(StepEntity unit, int depth) =>
        (unit.Type, unit[2]) switch
        {
            ("IFCSIUNIT", "$") => 1,
            ("IFCSIUNIT", ".DECI.") => 0.1,
            ("IFCSIUNIT", ".CENTI.") => 0.01,
            ("IFCSIUNIT", ".MILLI.") => 0.001,
            ("IFCSIUNIT", ".KILO.") => 1000,
            ("IFCCONVERSIONBASEDUNIT", _) when depth < 4 && unit.Required(3) is var measure => measure.Number(
                StepEntity.Split(measure[0]).FirstOrDefault("")
            ) * InMetres(measure.Required(1), depth + 1),
            _ => throw unit.Error("is no unit of length that is known"),
        };
}
