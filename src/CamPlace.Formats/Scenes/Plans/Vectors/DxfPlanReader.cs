using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Scenes;
using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>Traces the walls of a flat DXF: from its wall layers, or by their shape if it has none.</summary>
internal sealed class DxfPlanReader
{
    /// <summary>A plan with this share of single lines among double ones may have other things on its wall layers.</summary>
    private const double MixedShare = 0.2;

    private readonly PlanRequest request;
    private readonly DxfDrawing file;
    private readonly LayerChoice layers;
    private readonly Ink ink;
    private readonly List<string> notes = [];
    private readonly List<string> doubts;
    private readonly double unit;

    private DxfPlanReader(PlanRequest request, DxfDrawing file)
    {
        this.request = request;
        this.file = file;
        layers = new(request, file);
        ink = new(request.Path, request.Cancellation);
        doubts = [.. file.Omissions];
        Drawing walls = file.Drawing.OnLayers(layers.Walls.Count > 0 ? layers.Walls : layers.Unknown);
        unit = request.GivenMetresPerUnit ?? DrawingUnit.Choose(walls, file.Swings, file.MetresPerUnit, notes, doubts);
    }

    public static TracedPlan Read(PlanRequest request, byte[] bytes)
    {
        var file = new DxfDrawing(request.Path, bytes, request.Cancellation);
        if (!file.Drawing.IsEmpty)
            return new DxfPlanReader(request, file).Trace();

        const string Empty = "its model space has no triangles and no lines. Export the model or the plan from model space.";
        throw new InputException($"{request.Path}: {(file.Omissions is [var omission, ..] ? omission : Empty)}");
    }

    private TracedPlan Trace()
    {
        if (file.HasFaces)
            doubts.Add("its faces and meshes are left out of the plan. To read them as a model, remove the part's 'plan'.");
        PathsD walls = layers.Walls.Count > 0 ? WallsByLayer() : WallsByShape();
        if (layers.Columns.Count > 0)
        {
            notes.Add($"columns are read from the layers {LayerChoice.Quote(layers.Columns)}.");
            walls = Polygons.Union([.. walls, .. LayerAreas.Walls(Take(layers.Columns), ink).Area]);
        }
        if (walls.Count == 0 && file.Omissions is [var omission, ..])
            throw new InputException($"{request.Path}: {omission}");

        PathsD glazing = LayerAreas.Glazing(Take(layers.Glazing), walls, ink);
        if (glazing.Count > 0)
        {
            notes.Add(
                $"the layers {LayerChoice.Quote(layers.Glazing)} are read as glazing, which blocks sight. "
                    + "To see through it, list them in 'plan.layers' with 'role: transparent'."
            );
        }

        List<TracedLayer> traced = [new("walls", ObjectKind.Wall, walls), new("glazing", ObjectKind.Glazing, glazing)];
        traced.AddRange(layers.Listed.Select(entry => Listed(entry.Layer, entry.Config, walls)));
        if (request.Plan.Crop is null)
        {
            IEnumerable<TracedLayer> enclosing = traced.Where(layer => layer.Kind != ObjectKind.Fitting);
            PathsD shell = Polygons.Union(enclosing.SelectMany(layer => layer.Area));
            PathsD apart = shell.Minus(Sheet.Building(shell, notes, doubts).Grown(Ink.MarginM)).Grown(Ink.MarginM);
            traced = [.. traced.Select(layer => layer with { Area = layer.Area.Minus(apart) })];
        }

        Drawing shown = file.Drawing.OnLayers(layers.Shown).Scaled(unit);
        return new([.. traced.Where(layer => layer.Area.Count > 0)], shown.ToUnderlay(Polygons.Bounds(shown.Lines)))
        {
            MetresPerUnit = unit,
            Notes = notes,
            Doubts = doubts,
        };
    }

    /// <summary>What some layers draw within the crop, in metres.</summary>
    private Drawing Take(HashSet<string> names)
    {
        const double ThinnestBandM = 0.05;
        const double WidestBandM = 10;
        Drawing drawing = file.Drawing.OnLayers(names).Scaled(unit).Within(request.Crop(unit));

        // A polyline's width often only stands in for a heavy pen.
        Stroke AsDrawn(Stroke stroke) =>
            stroke.Width is >= ThinnestBandM and <= WidestBandM
                ? stroke
                : stroke with { Width = 0, Weight = stroke.Weight * (1 + Math.Min(1, stroke.Width / ThinnestBandM)) };
        drawing = drawing with { Strokes = [.. drawing.Strokes.Select(AsDrawn)] };
        ink.Check(drawing);
        return drawing;
    }

    private PathsD WallsByLayer()
    {
        if (request.Plan.WallLayers is null)
            notes.Add($"walls are read from the layers {LayerChoice.Quote(layers.Walls)}. 'plan.wall_layers' names others.");

        (PathsD walls, double singleShare) = LayerAreas.Walls(DoorSwings.Remove(Take(layers.Walls)), ink);
        string single = FormattableString.Invariant(
            $"{100 * singleShare:0}% of the walls are single lines, and are made {LayerAreas.SingleLineM} m thick."
        );
        if (singleShare > 1 - MixedShare)
            notes.Add(single);
        else if (singleShare > MixedShare)
            doubts.Add($"{single} If those are no walls, remove them with 'plan.erase'.");
        return walls;
    }

    private PathsD WallsByShape()
    {
        var walls = UnnamedWalls.Of(Take(layers.Unknown), ink, mayHaveFrame: request.Plan.Crop is null);
        doubts.Add(
            "no layer is named like walls, so they are found by their shape. "
                + $"Name the right ones in 'plan.wall_layers'. The layers are {layers.All}."
        );
        walls.Explain(notes, doubts);
        return walls.Area;
    }

    private TracedLayer Listed(string layer, PlanLayerConfig config, PathsD walls)
    {
        LayerContent content = LayerNames.ContentOf(layer);
        Drawing drawing = Take([layer]);
        bool isWall = content is LayerContent.Walls or LayerContent.Columns;
        TracedLayer traced;
        if (content == LayerContent.Glazing || config.Role == Role.Transparent)
            traced = new(layer, ObjectKind.Glazing, LayerAreas.Glazing(drawing, walls, ink));
        else if (isWall)
            traced = new(layer, ObjectKind.Wall, LayerAreas.Walls(drawing, ink).Area);
        else
            traced = new(layer, ObjectKind.Fitting, LayerAreas.Filled(drawing, ink));
        return traced with { Role = config.Role, HeightM = config.HeightM };
    }
}
