using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Child;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Step;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>Reads IFC2x3, IFC4 and IFC4x3: a shape for each product, the storeys, and what could not be meshed.</summary>
internal sealed class IfcReader
{
    private const string Remedy =
        "Export the model with tessellated geometry (IFC4 Reference View), or set scene.importer to ifc-convert.";

    private readonly StepFile file;
    private readonly IfcUnits units;
    private readonly Affine world;
    private readonly IfcNames names;
    private readonly IfcMesher mesher;
    private readonly List<string> doubts = [];

    private IfcReader(StepFile file, long fileBytes, CancellationToken cancellation)
    {
        this.file = file;
        StepEntity project = file.OfType("IFCPROJECT").FirstOrDefault()
            ?? throw new InputException($"{file.Path}: there is no IFCPROJECT in it. Export the model again as IFC.");
        IfcInstances.Check(file, project);
        try
        {
            units = IfcUnits.Of(project);
            StepEntity? context = file.OfType("IFCGEOMETRICREPRESENTATIONCONTEXT").FirstOrDefault(each => each[2] == "3");
            world = IfcAxes.Placement(context?.Optional(4));
        }
        catch (InputException failure)
        {
            throw new InputException($"{failure.Message} {Remedies.Export}", failure);
        }
        names = new(file);
        mesher = new(file, units, new(fileBytes, cancellation));
    }

    /// <param name="converter">The process in which to run IfcConvert; null for the built-in mesher.</param>
    public static Model Read(string path, byte[] bytes, ImportProcess? converter, CancellationToken cancellation)
    {
        var reader = new IfcReader(new(path, bytes), bytes.Length, cancellation);
        List<Shape> shapes = converter is null ? reader.Meshed() : reader.Converted(IfcConvert.Mesh(path, bytes, converter));
        if (shapes.Count == 0 && reader.doubts.Count > 0)
            throw new InputException($"{path}: no element is left, as {reader.doubts[0]}");

        return new(shapes)
        {
            MetresPerUnit = reader.units.Metres,
            Up = UpAxis.Z,
            Levels = reader.Levels(),
            Doubts = reader.doubts,
        };
    }

    private List<Shape> Meshed()
    {
        var missing = new IfcOmissions(file.Path, "could not be meshed, in whole or in part", Remedy);
        var uncut = new IfcOmissions(file.Path, "could not have every opening cut", Remedy);
        var shapes = new List<Shape>();
        long triangles = 0;
        foreach (StepEntity product in file.Entities.Where(IfcProducts.IsSolid))
        {
            // A door or a window may be listed among its wall's parts.
            bool fillsOpening =
                product.Type.StartsWith("IFCDOOR", StringComparison.Ordinal)
                || product.Type.StartsWith("IFCWINDOW", StringComparison.Ordinal);
            IfcMesher.Result result = mesher.Mesh(product, fillsOpening ? [] : names.Wholes(product));
            SceneLimits.CheckTriangles(file.Path, triangles += result.Body.TriangleCount);
            Shape shape = names.Shape(product, result.Body.Surface.Transformed(world));
            if (result.Missing is not null)
                missing.Add(shape.Name, product.Id, result.Missing);
            if (result.Uncut is not null)
                uncut.Add(shape.Name, product.Id, result.Uncut);
            if (result.Body.TriangleCount > 0)
                shapes.Add(shape);
        }
        doubts.AddRange([.. missing.Doubts, .. uncut.Doubts]);
        return shapes;
    }

    private List<Shape> Converted(Func<int, Surface> surfaceOf)
    {
        var missing = new IfcOmissions(file.Path, "got no triangles from IfcConvert", "Set scene.importer to auto.");
        var shapes = new List<Shape>();
        foreach (StepEntity product in file.Entities.Where(IfcProducts.IsSolid))
        {
            Shape shape = names.Shape(product, surfaceOf(product.Id).Transformed(Affine.Scaling(1 / (units.Metres ?? 1))));
            if (shape.First.TriangleCount > 0)
                shapes.Add(shape);
            else if (IfcProducts.Body(product) is not null)
                missing.Add(shape.Name, product.Id, null);
        }
        doubts.AddRange(missing.Doubts);
        return shapes;
    }

    private List<(string Name, Vec3 Origin)> Levels()
    {
        var unplaced = new IfcOmissions(file.Path, "could not be placed as a storey", Remedies.Export);
        var levels = new List<(string, Vec3)>();
        foreach (StepEntity storey in file.OfType("IFCBUILDINGSTOREY"))
        {
            string name = StepFile.Unquote(storey[2]);
            try
            {
                levels.Add((name, world * (storey.Has(5) ? mesher.Origin(storey) : new(0, 0, storey.Number(9, 0)))));
            }
            catch (InputException failure)
            {
                unplaced.Add(name, storey.Id, failure);
            }
        }
        doubts.AddRange(unplaced.Doubts);
        return levels;
    }
}
