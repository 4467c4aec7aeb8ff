using System.Text.RegularExpressions;
using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Solids;
using CamPlace.Formats.Scenes.Step;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>Meshes a product's body and cuts its openings. An item that fails is left out, and the rest is kept.</summary>
internal sealed partial class IfcMesher
{
    private readonly Precision precision;
    private readonly WorkLimit work;
    private readonly IfcSolids solids;
    private readonly IfcPlacements placements;
    private readonly ILookup<StepEntity?, StepEntity> openings;
    private readonly HashSet<StepEntity> used = [];
    private readonly Dictionary<StepEntity, Result> shared = [];

    // The first problem with what is being meshed.
    private InputException? problem;

    public IfcMesher(StepFile file, IfcUnits units, WorkLimit work)
    {
        this.work = work;
        precision = new(units.Metres ?? 1);
        var curves = new IfcCurves(units, precision, work);
        solids = new(curves, units, precision, work, failure => problem ??= failure);
        placements = new(file, curves, work);
        openings = file.OfType("IFCRELVOIDSELEMENT").ToLookup(relation => relation.Existing(4).FirstOrDefault());
    }

    public Vec3 Origin(StepEntity product)
    {
        work.StartElement();
        return placements.Of(product).Offset;
    }

    /// <param name="wholes">What the product is part of. Their openings cut it too, as a wall's do its layers.</param>
    public Result Mesh(StepEntity product, IEnumerable<StepEntity> wholes)
    {
        work.StartElement();
        problem = null;
        Body? body = null;
        Affine placement = Affine.Identity;
        Try(() =>
        {
            if (IfcProducts.Body(product) is not { } representation)
                return;
            placement = placements.Of(product);
            body = Representation(representation, 0);
        });
        InputException? missing = problem;

        problem = null;
        StepEntity[] voids = [.. wholes.Prepend(product).SelectMany(host => openings[host])];
        if (body is not null && voids.Length > 0)
            Try(() => body = Cut(body, Cutters(voids, placement)));
        return new(new(body is null ? [] : [(body, placement)]), missing, problem);
    }

    private void Try(Action step)
    {
        try
        {
            step();
        }
        catch (InputException failure)
        {
            problem ??= failure;
        }
    }

    private Body Representation(StepEntity representation, int depth)
    {
        IfcNesting.Check(representation, depth);
        var parts = new List<(Body, Affine)>();
        void AddItem(StepEntity item)
        {
            if (!HasNoSurface().IsMatch(item.Type))
                parts.Add((Shared(item, () => Item(item)), Affine.Identity));
        }

        void Add(StepEntity item)
        {
            if (item.Type == "IFCMAPPEDITEM")
                parts.Add(Mapped(item, depth));
            else if (item.Type == "IFCGEOMETRICSET")
                item.All(0).ForEach(AddItem);
            else
                AddItem(item);
        }

        foreach (string link in StepEntity.Split(representation[3]))
            Try(() => Add(representation.Follow(link)));
        return new(parts);
    }

    private Body Item(StepEntity item)
    {
        Solid solid = solids.Read(item);
        var body = new Body(solid, precision, work);
        return !body.IsInRange ? throw item.Error("has corners that are out of range")
            : body.TriangleCount == 0 && solid is Polyhedron ? throw item.Error("has no face with an area")
            : body;
    }

    private (Body, Affine) Mapped(StepEntity item, int depth)
    {
        StepEntity source = item.Required(0);
        Body body = Shared(source, () => Representation(source.Required(1), depth + 1));
        return (body, IfcAxes.Operator(item.Optional(1)) * IfcAxes.Placement(source.Optional(0)));
    }

    /// <summary>Meshes an item or a map. It is kept only from its second use on, since most have just one.</summary>
    private Body Shared(StepEntity entity, Func<Body> mesh)
    {
        if (!shared.TryGetValue(entity, out Result? result))
        {
            InputException? earlier = problem;
            problem = null;
            Body body = new([]);
            Try(() => body = mesh());
            result = new(body, problem, null);
            problem = earlier;
            if (!used.Add(entity))
                shared[entity] = result;
        }
        problem ??= result.Missing;
        return result.Body;
    }

    /// <summary>The solids of the openings, in the coordinates of the product that they cut.</summary>
    private List<Solid> Cutters(StepEntity[] voids, Affine placement)
    {
        var cutters = new List<Solid>();
        void Add(StepEntity opening)
        {
            if (IfcProducts.Body(opening) is not { } representation)
                return;
            Affine relative = Axes.Inverse(placement) * placements.Of(opening);
            foreach ((_, Solid solid, Affine map) in Representation(representation, 0).Leaves(relative))
                cutters.Add(solid.Transformed(map, work));
        }

        foreach (StepEntity relation in voids)
            Try(() => Add(relation.Required(5)));
        return cutters;
    }

    private Body Cut(Body body, List<Solid> cutters)
    {
        (Body, Affine) CutLeaf((Body Body, Solid Solid, Affine Placement) leaf)
        {
            Solid placed = leaf.Solid.Transformed(leaf.Placement, work);
            work.AddSteps(cutters.Count);
            List<Solid> near = cutters.FindAll(cutter => !cutter.Bounds.Intersect(placed.Bounds.Grow(precision.Contact)).IsEmpty);
            return near.Count == 0
                ? (leaf.Body, leaf.Placement)
                : (new(new BooleanSolid(BooleanOperator.Difference, placed, near), precision, work), Affine.Identity);
        }
        return new(body.Leaves(Affine.Identity).Select(CutLeaf));
    }

    [GeneratedRegex(
        "LINE$|CURVE(WITHKNOTS|SET)?$|POINT$|CIRCLE$|ELLIPSE$|TEXT|ANNOTATION|LIGHT|BOUNDINGBOX|PLACEMENT|STYLEDITEM"
    )]
    private static partial Regex HasNoSurface();

    /// <param name="Missing">Why some or all of the product is left out.</param>
    /// <param name="Uncut">Why one of its openings stays shut.</param>
    public sealed record Result(Body Body, InputException? Missing, InputException? Uncut);
}
