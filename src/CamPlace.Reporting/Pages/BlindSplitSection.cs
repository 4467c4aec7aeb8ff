using CamPlace.Core.Placing;

namespace CamPlace.Reporting.Pages;

/// <summary>How much of what is blind more cameras would see, and why they would not see the rest.</summary>
internal static class BlindSplitSection
{
    public static Html Of(Placement placement)
    {
        if (placement.Blind is not { } blind)
            return Html.None;
        return $"""
            <section id="blind-split"><h2>Would more cameras help?</h2>
            <p>Of what is blind{(placement.Site.Scene.FrameCount > 1 ? " in the first frame" : "")}, as an estimate:</p>
            <div class="scrolls"><table><tbody>{blind.Causes().Select(Row)}</tbody></table></div>
            <p class="note">For {blind.Points} blind points, cameras were tried wherever they may be mounted. A view from a
              very small part of that can be missed. What no allowed position can see needs other mounting places, angles,
              lenses or ranges.</p></section>
            """;
    }

    private static Html Row((string Cause, double Share) part) =>
        $"""
            <tr><td>{part.Share:0%}<span class="bar"><b style="width:{part.Share:0%}"></b></span></td>
              <td class="text">{part.Cause}</td></tr>
            """;
}
