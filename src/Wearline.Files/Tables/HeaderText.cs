using System.Text;

namespace Wearline.Files;

/// <summary>The words of a header, freed of case, accents and punctuation, with the English for those in French or German.</summary>
internal static class HeaderText
{
    private const string Accented = "àáâãäåçèéêëìíîïñòóôõöùúûüýÿµμ";
    private const string Unaccented = "aaaaaaceeeeiiiinooooouuuuyyuu";

    // For each accented letter, the position of its accent among these.
    private const string Accents = "\u0300\u0301\u0302\u0303\u0308\u030A\u0327";
    private const string AccentOf = "012345601240124301234012414";

    private const string Glossary =
        "unit:unite,einheit id:identifiant,repere,matricule asset:equipement,materiel,actif,appareil,ouvrage,anlage "
        + "part:piece,teil,bauteil component:composant specimen:eprouvette,probe sample:echantillon serial:serie,seriennummer name:nom "
        + "number:numero,nummer system:systeme engine:moteur pump:pompe,pumpe pipe:tuyau,conduite wheel:roue bearing:roulement "
        + "bridge:pont time:temps,duree,zeit age:alter date:datum hours:heures,heure,stunden,betriebsstunden days:jours,jour,tage "
        + "weeks:semaines,semaine months:mois,monate years:ans,annees,jahre year:annee,jahr cycles:zyklen "
        + "km:kilometrage,kilometres,kilometers seconds:secondes value:valeur,wert,messwert level:niveau wear:usure,verschleiss "
        + "reading:mesure,releve thickness:epaisseur,dicke,wanddicke depth:profondeur,tiefe length:longueur crack:fissure,riss "
        + "loss:perte diameter:diametre,durchmesser damage:dommage,endommagement increase:augmentation,hausse capacity:capacite "
        + "temperature:temperatur stress:contrainte load:charge humidity:humidite pressure:pression,druck speed:vitesse voltage:tension "
        + "state:etat,zustand event:evenement,ereignis failure:panne,defaillance,ausfall count:nombre,effectif,anzahl entry:entree "
        + "censored:censure lower:inferieure,inferieur upper:superieure,superieur installed:installe,installee,pose,einbau,einbaudatum "
        + "built:construction,baujahr replaced:remplace,remplacee,remplacement,ersetzt "
        + "comment:commentaire,commentaires,remarque,remarques,bemerkung inspector:inspecteur,operateur,technicien threshold:seuil "
        + "limit:limite nominal:nominale initial:initiale next:prochaine,prochain species:espece group:groupe";

    private static readonly Dictionary<string, string> English = ReadGlossary();

    /// <summary>Lower case without accents, and a space for all that is not a letter or a digit. "WearDepth" is two words.</summary>
    public static string Fold(string text)
    {
        var folded = new StringBuilder(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            char letter = char.ToLowerInvariant(text[i]);
            bool startsWord = i > 1 && char.IsUpper(text[i]) && char.IsLower(text[i - 1]) && char.IsLetter(text[i - 2]);
            if (letter is < '\u0300' or > '\u036F')
            {
                folded.Append(startsWord ? " " : "");
                int at = Accented.IndexOf(letter, StringComparison.Ordinal);
                folded.Append(at >= 0 ? Unaccented[at] : char.IsLetterOrDigit(letter) ? letter : ' ');
            }
        }

        return folded.ToString();
    }

    /// <summary>
    /// One spelling for names that look the same: any blank is a space, and an accent is one with its letter.
    /// The runtime's own normalisation does nothing under invariant globalization.
    /// </summary>
    public static string AsName(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var name = new StringBuilder(string.Concat(text.ReplaceLineEndings(" ").Select(one => char.IsWhiteSpace(one) ? ' ' : one)));
        for (int i = 0; i < AccentOf.Length && text.AsSpan().ContainsAnyInRange(Accents[0], Accents[^1]); i++)
        {
            string apart = $"{Unaccented[i]}{Accents[AccentOf[i] - '0']}";
            name.Replace(apart, $"{Accented[i]}").Replace(apart.ToUpperInvariant(), $"{char.ToUpperInvariant(Accented[i])}");
        }

        return name.ToString();
    }

    /// <summary>What is left to compare when case, accents, spaces and punctuation do not count.</summary>
    public static string Key(string text) => Fold(text).Replace(" ", "", StringComparison.Ordinal);

    public static string[] Words(string header)
    {
        string[] words = Fold(header).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return [.. words, .. words.Select(Translate).Except(words)];
    }

    /// <summary>The header as one English word if it can be, without its unit: "Durée (h)" is "time".</summary>
    public static string Name(string header) => Translate(Key(WithoutUnit(header)));

    public static string WithoutUnit(string header) =>
        header.AsSpan().IndexOfAny('(', '[') is var open and > 0 ? header[..open].TrimEnd() : header;

    private static string Translate(string word) => English.GetValueOrDefault(word, word);

    private static Dictionary<string, string> ReadGlossary()
    {
        Dictionary<string, string> english = [];
        foreach (string entry in Glossary.Split(' '))
        {
            string[] words = entry.Split(':', ',');
            Array.ForEach(words[1..], word => english.Add(word, words[0]));
        }

        return english;
    }
}
