#include "base/accents.h"

#include "base/decode.h"

/* From the Unicode Character Database: a mark, its combining class, and then each letter that has it followed
 * by the same letter without it. */
static const struct {
    uint32_t mark;
    int32_t order;
    const char *letters;
} ACCENTS[] = {
    /* clang-format off */
    {0x0300, 230, "ÀAÈEÌIÒOÙUàaèeìiòoùuǛÜǜüǸNǹnЀЕЍИѐеѝиḔĒḕēṐŌṑōẀWẁwẦÂầâẰĂằă"
     "ỀÊềêỒÔồôỜƠờơỪƯừưỲYỳyἂἀἃἁἊἈἋἉἒἐἓἑἚἘἛἙἢἠἣἡἪἨἫἩἲἰἳἱἺἸἻἹὂὀὃὁ"
     "ὊὈὋὉὒὐὓὑὛὙὢὠὣὡὪὨὫὩὰαὲεὴηὶιὸοὺυὼωᾺΑῈΕῊΗ῍᾿ῒϊῚΙ῝῾ῢϋῪΥ῭¨ῸΟῺΩ"},
    {0x0301, 230, "ÁAÉEÍIÓOÚUÝYáaéeíióoúuýyĆCćcĹLĺlŃNńnŔRŕrŚSśsŹZźzǗÜǘüǴGǵg"
     "ǺÅǻåǼÆǽæǾØǿø΅¨ΆΑΈΕΉΗΊΙΌΟΎΥΏΩΐϊάαέεήηίιΰϋόούυώωϓϒЃГЌКѓгќк"
     "ḈÇḉçḖĒḗēḮÏḯïḰKḱkḾMḿmṌÕṍõṒŌṓōṔPṕpṸŨṹũẂWẃwẤÂấâẮĂắăẾÊếêỐÔốô"
     "ỚƠớơỨƯứưἄἀἅἁἌἈἍἉἔἐἕἑἜἘἝἙἤἠἥἡἬἨἭἩἴἰἵἱἼἸἽἹὄὀὅὁὌὈὍὉὔὐὕὑὝὙὤὠ"
     "ὥὡὬὨὭὩ῎᾿῞῾"},
    {0x0302, 230, "ÂAÊEÎIÔOÛUâaêeîiôoûuĈCĉcĜGĝgĤHĥhĴJĵjŜSŝsŴWŵwŶYŷyẐZẑzẬẠậạ"
     "ỆẸệẹỘỌộọ"},
    {0x0303, 230, "ÃAÑNÕOãañnõoĨIĩiŨUũuṼVṽvẪÂẫâẴĂẵăẼEẽeỄÊễêỖÔỗôỠƠỡơỮƯữưỸYỹy"},
    {0x0304, 230, "ĀAāaĒEēeĪIīiŌOōoŪUūuǕÜǖüǞÄǟäǠȦǡȧǢÆǣæǬǪǭǫȪÖȫöȬÕȭõȰȮȱȯȲYȳy"
     "ӢИӣиӮУӯуḠGḡgḸḶḹḷṜṚṝṛᾱαᾹΑῑιῙΙῡυῩΥ"},
    {0x0306, 230, "ĂAăaĔEĕeĞGğgĬIĭiŎOŏoŬUŭuЎУЙИйиўуӁЖӂжӐАӑаӖЕӗеḜȨḝȩẶẠặạᾰαᾸΑ"
     "ῐιῘΙῠυῨΥ"},
    {0x0307, 230, "ĊCċcĖEėeĠGġgİIŻZżzȦAȧaȮOȯoḂBḃbḊDḋdḞFḟfḢHḣhṀMṁmṄNṅnṖPṗpṘR"
     "ṙrṠSṡsṤŚṥśṦŠṧšṨṢṩṣṪTṫtẆWẇwẊXẋxẎYẏyẛſ"},
    {0x0308, 230, "ÄAËEÏIÖOÜUäaëeïiöoüuÿyŸYΪΙΫΥϊιϋυϔϒЁЕЇІёеїіӒАӓаӚӘӛәӜЖӝжӞЗ"
     "ӟзӤИӥиӦОӧоӪӨӫөӬЭӭэӰУӱуӴЧӵчӸЫӹыḦHḧhṎÕṏõṺŪṻūẄWẅwẌXẍxẗt"},
    {0x0309, 230, "ẢAảaẨÂẩâẲĂẳăẺEẻeỂÊểêỈIỉiỎOỏoỔÔổôỞƠởơỦUủuỬƯửưỶYỷy"},
    {0x030a, 230, "ÅAåaŮUůuẘwẙy"},
    {0x030b, 230, "ŐOőoŰUűuӲУӳу"},
    {0x030c, 230, "ČCčcĎDďdĚEěeĽLľlŇNňnŘRřrŠSšsŤTťtŽZžzǍAǎaǏIǐiǑOǒoǓUǔuǙÜǚü"
     "ǦGǧgǨKǩkǮƷǯʒǰjȞHȟh"},
    {0x030f, 230, "ȀAȁaȄEȅeȈIȉiȌOȍoȐRȑrȔUȕuѶѴѷѵ"},
    {0x0311, 230, "ȂAȃaȆEȇeȊIȋiȎOȏoȒRȓrȖUȗu"},
    {0x0313, 230, "ἀαἈΑἐεἘΕἠηἨΗἰιἸΙὀοὈΟὐυὠωὨΩῤρ"},
    {0x0314, 230, "ἁαἉΑἑεἙΕἡηἩΗἱιἹΙὁοὉΟὑυὙΥὡωὩΩῥρῬΡ"},
    {0x031b, 216, "ƠOơoƯUưu"},
    {0x0323, 220, "ḄBḅbḌDḍdḤHḥhḲKḳkḶLḷlṂMṃmṆNṇnṚRṛrṢSṣsṬTṭtṾVṿvẈWẉwẒZẓzẠAạa"
     "ẸEẹeỊIịiỌOọoỢƠợơỤUụuỰƯựưỴYỵy"},
    {0x0324, 220, "ṲUṳu"},
    {0x0325, 220, "ḀAḁa"},
    {0x0326, 220, "ȘSșsȚTțt"},
    {0x0327, 202, "ÇCçcĢGģgĶKķkĻLļlŅNņnŖRŗrŞSşsŢTţtȨEȩeḐDḑdḨHḩh"},
    {0x0328, 202, "ĄAąaĘEęeĮIįiŲUųuǪOǫo"},
    {0x032d, 220, "ḒDḓdḘEḙeḼLḽlṊNṋnṰTṱtṶUṷu"},
    {0x032e, 220, "ḪHḫh"},
    {0x0330, 220, "ḚEḛeḬIḭiṴUṵu"},
    {0x0331, 220, "ḆBḇbḎDḏdḴKḵkḺLḻlṈNṉnṞRṟrṮTṯtẔZẕzẖh"},
    {0x0342, 230, "ἆἀἇἁἎἈἏἉἦἠἧἡἮἨἯἩἶἰἷἱἾἸἿἹὖὐὗὑὟὙὦὠὧὡὮὨὯὩᾶα῁¨ῆη῏᾿ῖιῗϊ῟῾ῦυῧϋ"
     "ῶω"},
    {0x0345, 240, "ᾀἀᾁἁᾂἂᾃἃᾄἄᾅἅᾆἆᾇἇᾈἈᾉἉᾊἊᾋἋᾌἌᾍἍᾎἎᾏἏᾐἠᾑἡᾒἢᾓἣᾔἤᾕἥᾖἦᾗἧᾘἨᾙἩᾚἪᾛἫ"
     "ᾜἬᾝἭᾞἮᾟἯᾠὠᾡὡᾢὢᾣὣᾤὤᾥὥᾦὦᾧὧᾨὨᾩὩᾪὪᾫὫᾬὬᾭὭᾮὮᾯὯᾲὰᾳαᾴάᾷᾶᾼΑῂὴῃηῄή"
     "ῇῆῌΗῲὼῳωῴώῷῶῼΩ"},
    {0x0653, 230, "\u0622\u0627"},
    {0x0654, 230, "\u0623\u0627\u0624\u0648\u0626\u064a\u06c0\u06d5\u06c2\u06c1\u06d3\u06d2"},
    {0x0655, 220, "\u0625\u0627"},
    {0x3099, 8, "がかぎきぐくげけごこざさじしずすぜせぞそだたぢちづつでてどとばはびひぶふべへぼほゔうゞゝガカギキグクゲケゴコザサ"
     "ジシズスゼセゾソダタヂチヅツデテドトバハビヒブフベヘボホヴウヷワヸヰヹヱヺヲヾヽ"},
    {0x309a, 8, "ぱはぴひぷふぺへぽほパハピヒプフペヘポホ"},
    /* clang-format on */
};

enum { FIRST_SYLLABLE = 0xac00, SYLLABLES = 11172, VOWELS = 21, FINALS = 28 };

typedef LP_LIST(uint32_t) characters;

static int32_t order_of(uint32_t code)
{
    for (int32_t i = 0; i < LP_COUNT(ACCENTS); i++)
        if (ACCENTS[i].mark == code)
            return ACCENTS[i].order;
    return 0;
}

/* Marks on one letter stand in the order of their classes. */
static void add_in_order(lp_arena *arena, characters *all, uint32_t code)
{
    const int32_t order = order_of(code);
    LP_PUSH(arena, *all, code);
    for (int32_t i = all->count - 1;
         order && i > 0 && all->count - i < 8 && order_of(all->items[i - 1]) > order; i--) {
        all->items[i] = all->items[i - 1];
        all->items[i - 1] = code;
    }
}

static bool may_have_accent(uint32_t code)
{
    return (code >= 0xc0 && code < 0x700) || (code >= 0x1e00 && code < 0x2000) ||
           (code >= 0x3040 && code < 0x3100);
}

static void add_decomposed(lp_arena *arena, characters *all, uint32_t code)
{
    const uint32_t syllable = code - FIRST_SYLLABLE;
    if (syllable < SYLLABLES) {
        LP_PUSH(arena, *all, 0x1100 + syllable / FINALS / VOWELS);
        LP_PUSH(arena, *all, 0x1161 + syllable / FINALS % VOWELS);
        if (syllable % FINALS)
            LP_PUSH(arena, *all, 0x11a7 + syllable % FINALS);
        return;
    }
    for (int32_t i = 0; may_have_accent(code) && i < LP_COUNT(ACCENTS); i++)
        for (const char *c = ACCENTS[i].letters; *c;) {
            uint32_t whole = 0, bare = 0;
            c += lp_utf8_read(c, &whole);
            c += lp_utf8_read(c, &bare);
            if (whole == code) {
                add_decomposed(arena, all, bare);
                add_in_order(arena, all, ACCENTS[i].mark);
                return;
            }
        }
    add_in_order(arena, all, code);
}

const char *lp_name_decomposed(lp_arena *arena, const char *name)
{
    const char *c = name;
    while ((uint8_t)*c - 1U < 0x7f)
        c++;
    if (!*c)
        return name;
    characters all = {0};
    for (c = name; *c;) {
        uint32_t code = 0;
        const size_t size = lp_utf8_read(c, &code);
        if (!size)
            return name;
        add_decomposed(arena, &all, code);
        c += size;
    }
    lp_text text = {.arena = arena};
    for (int32_t i = 0; i < all.count; i++)
        text.length += lp_utf8_write(lp_text_reserve(&text, 4), all.items[i]);
    return lp_text_string(&text);
}
