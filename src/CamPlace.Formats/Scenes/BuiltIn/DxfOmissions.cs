namespace CamPlace.Formats.Scenes.BuiltIn;

/// <summary>Tells which unread entities of a DXF may have had a surface, and words the doubt about them.</summary>
internal static class DxfOmissions
{
    private const int NamesShown = 5;

    /// <summary>These become walls when they are given a thickness.</summary>
    private static readonly HashSet<string> Lines = ["LINE", "ARC", "CIRCLE", "LWPOLYLINE", "POLYLINE"];

    /// <summary>Curves, annotation and the file's own markers. Any other type, such as a plugin's, may be a solid.</summary>
    private static readonly HashSet<string> WithoutSurface =
    [
        "ENDSEC", "ENDBLK", "SEQEND", "POINT", "ELLIPSE", "SPLINE", "HELIX", "RAY", "XLINE", "MLINE", "3DLINE", "SHAPE",
        "TEXT", "MTEXT", "RTEXT", "ARCALIGNEDTEXT", "ATTDEF", "ATTRIB", "LEADER", "MLEADER", "MULTILEADER", "TOLERANCE",
        "ACAD_TABLE", "HATCH", "MPOLYGON", "WIPEOUT", "IMAGE", "OLEFRAME", "OLE2FRAME", "PDFUNDERLAY", "DWFUNDERLAY",
        "DGNUNDERLAY", "VIEWPORT", "LIGHT", "SUN", "CAMERA", "SECTIONOBJECT", "POSITIONMARKER", "GEOMAPIMAGE",
    ];

    public static bool IsLine(DxfEntity entity) => Lines.Contains(entity.Type) || entity.Type is "MLINE" or "HATCH";

    /// <returns>What to call an entity that is left out, or null if it could not have blocked sight.</returns>
    public static string? KindOf(DxfEntity entity)
    {
        if (Lines.Contains(entity.Type))
            return entity.Thickness != 0 ? $"{entity.Type} with a thickness" : null;
        return WithoutSurface.Contains(entity.Type) || entity.Type.EndsWith("DIMENSION", StringComparison.Ordinal)
            ? null
            : entity.Type;
    }

    /// <param name="external">The names of the blocks whose contents are in other files.</param>
    public static string[] Describe(IReadOnlyList<(string Kind, string Layer)> unread, IReadOnlyList<string> external)
    {
        List<string> doubts = [];
        if (unread.Count > 0)
            doubts.Add(Describe(unread));
        if (external.Count > 0)
            doubts.Add($"the external references {List(external)} are left out. Bind them, and export again.");
        return [.. doubts];
    }

    private static string Describe(IReadOnlyList<(string Kind, string Layer)> unread)
    {
        string remedy = unread.Any(entity => entity.Kind.StartsWith("AEC", StringComparison.Ordinal))
            ? "Export the model from AutoCAD Architecture as IFC, or run EXPORTTOAUTOCAD in a 3D view."
            : "Convert them to meshes (AutoCAD: MESHSMOOTH), or export the model as STL or STEP.";
        return $"entities of type {List(unread.Select(entity => entity.Kind))} cannot be read and are left out: "
            + $"{unread.Count} in all, on layers {List(unread.Select(entity => $"'{entity.Layer}'"))}. {remedy}";
    }

    private static string List(IEnumerable<string> names) =>
        Printable.List([.. names.Distinct().Order(StringComparer.Ordinal)], NamesShown);
}
