using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using CamPlace.Reporting.Pages;
using CamPlace.Reporting.Resources;

namespace CamPlace.Editing.Serving;

/// <summary>The files of the page and of the report's viewer. They are built in, so no path reaches the disk.</summary>
internal static class PageFiles
{
    private const string ImportMap = """{"imports":{"viewer/":"./viewer/"}}""";

    private static readonly Assembly[] Owners = [typeof(PageFiles).Assembly, typeof(Assets).Assembly];

    /// <summary>Null if there is no such file.</summary>
    public static Reply? Find(string name)
    {
        string? type = Path.GetExtension(name) switch
        {
            ".html" => "text/html",
            ".css" => "text/css",
            ".js" => "text/javascript",
            _ => null,
        };
        if (type is null || Array.Find(Owners, owner => owner.GetManifestResourceNames().Contains(name)) is not { } assembly)
            return null;
        return new(Assets.Bytes(name, assembly), $"{type}; charset=utf-8");
    }

    /// <summary>The 3D view. It is a frame of its own, as the viewer's modules read one scene when they are loaded.</summary>
    public static Reply Viewer(Html data, string workspace)
    {
        Html page = $"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8"><title>3D view</title><link rel="stylesheet" href="frame.css"></head>
            <body data-workspace="{workspace}">
            <canvas aria-label="3D view of the storey with its cameras and blind spots"></canvas><div id="tags"></div>
            <p id="notice" hidden>The 3D view needs WebGL 2. The rest of the editor does not.</p>
            {data}
            <script src="three/three.min.js"></script>
            <script type="importmap">{Html.Raw(ImportMap)}</script>
            <script type="module" src="frame.js"></script>
            </body></html>
            """;
        using var bytes = new MemoryStream();
        page.WriteTo(bytes);
        string hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(ImportMap)));
        return Reply.Html(bytes.ToArray()) with { Policy = $"{Reply.OwnFilesPolicy} 'sha256-{hash}'" };
    }
}
